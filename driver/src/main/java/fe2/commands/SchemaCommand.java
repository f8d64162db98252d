package fe2.commands;

import fe2.input.CaseSchema;
import fe2.output.Json;
import picocli.CommandLine.Command;

/** Prints the schema of a case file. */
@Command(
        name = "schema",
        description = "Prints the JSON Schema of a case file, for editors.",
        footer = {"%nExample:", "  fe2 schema > case.schema.json"})
final class SchemaCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(Json.of(CaseSchema.schema()));
        return 0;
    }
}
