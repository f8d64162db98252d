package fe2.simulation;

import fe2.base.files.Folder;
import fe2.base.state.PhaseClock;
import fe2.base.state.RunFailure;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells the user how a run stands: in its summary, its report and on the terminal. The results go first, and the report
 * last.
 */
final class Publisher {
    private final Folder folder;
    private final Summary summary;
    private final Observer observer;
    private final List<String> earlier;
    private final boolean reports;

    /** Takes the warnings that were given while the checkpoint was chosen, and whether a report is wanted. */
    Publisher(Folder folder, Summary summary, Observer observer, List<String> earlier, boolean reports) {
        this.reports = reports;
        this.folder = folder;
        this.summary = summary;
        this.observer = observer;
        this.earlier = earlier;
    }

    void writeSummary() {
        write(Simulation.Status.RUNNING, "", summary.warnings());
    }

    /** Publishes the first checkpoint, without which later rows could not be resumed. */
    void begin() {
        writeSummary();
        folder.publish();
    }

    /**
     * Publishes a later checkpoint. A fault of the file system does not stop the run, since the next one makes up for
     * it.
     */
    void carryOn() {
        writeSummary();
        folder.tryToPublish()
                .ifPresent(reason ->
                        observer.note(folder.location() + ": warning: this checkpoint is not published, since " + reason
                                + "; the run goes on in " + folder.path("")));
    }

    void end(Simulation.Status status, String failure) {
        List<String> warnings = new ArrayList<>(summary.warnings());
        warnings.forEach(observer::note);
        folder.delete(ResultNames.REPORT::equals);
        write(status, failure, warnings);
        folder.publish();
        if (!reports) {
            return;
        }
        try {
            String page = summary.prepared()
                    .clock()
                    .get(PhaseClock.Phase.OUTPUT, () -> new Report(ResultFiles.workingCopy(folder)).html());
            folder.write(ResultNames.REPORT, page);
            folder.publish();
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            warnings.add(folder.location() + ": warning: the results are whole, but there is no report: "
                    + RunFailures.describe(e) + "; try 'fe2 report' on this folder");
            observer.note(warnings.get(warnings.size() - 1));
            tryToRecord(status, failure, warnings);
        }
    }

    /** The summary that is already there lacks only the warning about the report. */
    private void tryToRecord(Simulation.Status status, String failure, List<String> warnings) {
        try {
            write(status, failure, warnings);
            folder.tryToPublish();
        } catch (RunFailure e) {
            observer.note("fe2: " + e.getMessage());
        }
    }

    private void write(Simulation.Status status, String failure, List<String> warnings) {
        summary.write(
                folder,
                status,
                failure,
                Stream.of(summary.prepared().warnings(), earlier, warnings)
                        .flatMap(List::stream)
                        .toList());
    }
}
