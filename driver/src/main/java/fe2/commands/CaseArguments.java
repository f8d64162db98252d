package fe2.commands;

import fe2.input.CaseFile;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The case file, and changes to it. */
final class CaseArguments {
    @CommandLine.Parameters(index = "0", paramLabel = "CASE", description = "The case file: a path or a Hadoop URI.")
    String name = "";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the case, as in time.end='2 weeks'.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--laws",
            paramLabel = "JAR",
            description = "A jar with laws of your own. Its code is run, so take only one that you trust.")
    List<String> lawJars = new ArrayList<>();

    CaseFile open() {
        return new CaseFile(name, assignments, lawJars);
    }
}
