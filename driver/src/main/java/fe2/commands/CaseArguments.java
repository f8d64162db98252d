package fe2.commands;

import fe2.input.CaseFile;
import fe2.input.CaseSource;
import picocli.CommandLine;

/** The case file, and changes to it. */
final class CaseArguments extends ChangeArguments {
    @CommandLine.Parameters(index = "0", paramLabel = "CASE", description = "The case file: a path or a Hadoop URI.")
    String name = "";

    CaseSource source() {
        return of(name);
    }

    CaseFile open() {
        return source().open();
    }
}
