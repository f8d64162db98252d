package fe2.commands;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import fe2.base.text.InputFile;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.report.Report;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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
        Location location = InputFile.of(folder).location();
        String page = new Report(new ResultFiles(location)).html();
        Location target = location.child(ResultNames.REPORT);
        try {
            target.replace(out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new RunFailure("cannot write " + target + ": " + Location.reason(e), e);
        }
        out().println(target);
        return 0;
    }
}
