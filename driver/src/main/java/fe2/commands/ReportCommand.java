package fe2.commands;

import fe2.api.Fe2Results;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Rebuilds the report of a run. */
@Command(
        name = "report",
        description = "Writes report.html for a finished or a running run, and prints its path.",
        footer = {"%nExample:", "  fe2 report results/dam"})
final class ReportCommand extends Subcommand {
    @CommandLine.Parameters(paramLabel = "DIR", description = "The folder of results: a path or a Hadoop URI.")
    private String folder = "";

    @Override
    public Integer call() {
        out().println(Fe2Results.open(folder).writeReport());
        return 0;
    }
}
