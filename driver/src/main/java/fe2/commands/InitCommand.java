package fe2.commands;

import fe2.base.files.NewFiles;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.input.CaseSchema;
import fe2.input.Examples;
import fe2.output.Json;
import fe2.simulation.ResultFolders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts a case from an example. */
@Command(
        name = "init",
        description = "Writes a commented example with its files and a schema for editors, and prints"
                + " the path of the case.",
        footer = {"%nExample:", "  fe2 init large-dam my-dam"})
final class InitCommand extends Subcommand {
    private static final String SCHEMA = "case.schema.json";

    @CommandLine.Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "EXAMPLE",
            completionCandidates = ExampleNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: small-dam.")
    private String example = "small-dam";

    @CommandLine.Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DIR",
            description = "Default: the current folder.")
    private Path folder = Path.of("");

    @Option(names = "--overwrite", description = "Replaces files of the same names.")
    private boolean overwrite;

    @Override
    public Integer call() {
        String name = Names.require(example, Examples.names(), "example", new Place("fe2 init"));
        NewFiles files = ResultFolders.forFiles(Optional.of(folder), "", Examples.files(name), overwrite);
        Path file = Examples.copy(name, files, "# yaml-language-server: $schema=" + SCHEMA + "\n");
        if (overwrite || !Files.exists(folder.resolve(SCHEMA))) {
            files.write(SCHEMA, Json.of(CaseSchema.schema()));
        }
        out().println(file);
        return 0;
    }

    static final class ExampleNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Examples.names().iterator();
        }
    }
}
