package fe2.simulation;

import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.PhaseClock.Phase;
import fe2.base.state.RunFailure;
import fe2.cluster.Cluster;
import fe2.input.CaseFile;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.checkpoint.CaseFacts;
import fe2.output.checkpoint.Checkpoints;
import fe2.output.report.Report;
import fe2.solver.stepping.Progress;
import fe2.solver.stepping.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of a case, from time zero or from a checkpoint, to its end or until it is stopped. */
public final class Simulation {
    /** How often the summary of a running case is rewritten. */
    private static final double SUMMARY_SECONDS = 10;

    /** How a run stands. */
    public enum Status {
        RUNNING,
        COMPLETED,
        INTERRUPTED,
        FAILED
    }

    /** Leaves a step that is under way. */
    private static final class Stop extends RuntimeException {}

    private final Publisher publisher;
    private final RunOptions options;

    private final Optional<Checkpoints> checkpoints;
    private final PhaseClock clock;
    private final Observer observer;
    private final Transport transport;
    private final Problems problems;
    private final double end;

    private Simulation(
            PreparedRun prepared,
            Folder folder,
            Cluster cluster,
            Optional<Checkpoints> checkpoints,
            Observer observer,
            List<String> warnings) {
        this.checkpoints = checkpoints;
        this.observer = observer;

        options = prepared.options();
        clock = prepared.clock();
        end = prepared.model().timing().end();
        transport = new Transport(prepared, folder, cluster, this::stopIfAsked);
        problems = new Problems(List.of(transport), folder, clock);
        publisher = new Publisher(
                folder, new Summary(prepared, problems, cluster), observer, warnings, checkpoints.isPresent());
    }

    /**
     * Runs a case into a locked folder, and closes the cluster. A run that fails throws, after saying so in its
     * summary.
     */
    public static Status run(PreparedRun prepared, Folder folder, Cluster cluster, Observer observer) {
        CaseFile file = prepared.file();
        if (prepared.options().resume()) {
            Report.requireOwn(ResultFiles.workingCopy(folder), folder.location());
        }
        Checkpoints checkpoints = new Checkpoints(
                folder,
                new CaseFacts(file.tree(), file.checksums(), prepared.options().facts()));
        List<String> warnings = new ArrayList<>();
        Optional<Archive> saved = prepared.options().resume()
                ? checkpoints.newest(warning -> {
                    warnings.add(warning);
                    observer.note(warning);
                })
                : Optional.empty();
        double reached = saved.map(archive -> Progress.savedIn(archive).time()).orElse(0.0);
        if (reached > prepared.model().timing().end()) {
            throw file.tree()
                    .get("time")
                    .error("cannot resume, because the checkpoint is at " + reached + " s, which is after the end");
        }
        try (cluster) {
            attach(cluster, folder.location(), observer);
            if (saved.isEmpty()) {
                folder.withdraw(ResultNames::isCheckpoint);
                folder.withdraw(ResultNames::isResult);
            }
            return new Simulation(prepared, folder, cluster, Optional.of(checkpoints), observer, warnings).run(saved);
        } catch (Exception e) {
            if (wasCancelled(e, observer)) {
                return Status.INTERRUPTED;
            }
            throw e;
        }
    }

    /** Runs a case into an empty folder without checkpoints or a report, and closes the cluster. RVEs with state keep it at a location. */
    public static Status runOnce(
            PreparedRun prepared, Folder folder, Cluster cluster, Location shared, Observer observer) {
        try (cluster) {
            attach(cluster, shared, observer);
            return new Simulation(prepared, folder, cluster, Optional.empty(), observer, List.of())
                    .run(Optional.empty());
        }
    }

    private static void attach(Cluster cluster, Location shared, Observer observer) {
        cluster.sendNotesTo(observer::note);
        cluster.connectIfSubmitted().keepStateIn(shared.child(".spark-state").uri());
    }

    private Status run(Optional<Archive> saved) {
        Status status;
        try (problems) {
            saved.ifPresentOrElse(this::resume, this::start);
            status = stepToTheEnd();
            checkpoint();
        } catch (Exception | OutOfMemoryError e) {
            if (e instanceof Stop || wasCancelled(e, observer)) {
                // The last checkpoint stands, if there is one.
                publisher.end(Status.INTERRUPTED, "");
                return Status.INTERRUPTED;
            }
            RunFailure failure = new RunFailure(RunFailures.describe(e), e);
            try {
                publisher.end(Status.FAILED, String.valueOf(failure.getMessage()));
            } catch (RunFailure alsoThis) {
                failure.addSuppressed(alsoThis);
            }
            throw failure;
        }
        publisher.end(status, "");
        return status;
    }

    private void start() {
        problems.start();
        checkpoint();
        publisher.begin();
    }

    private void resume(Archive saved) {
        problems.restore(saved);
        clock.restore(saved);
        saved.arrays().clear();
    }

    private Status stepToTheEnd() {
        double lastCheckpoint = clock.total();
        double lastSummary = lastCheckpoint;
        observer.progress(transport.time(), end, transport.steps());
        while (transport.time() < end) {

            try {
                problems.advance(end);
            } catch (Stop stop) {
                transport.rollBack();
                return Status.INTERRUPTED;
            } catch (Stepper.Stuck stuck) {
                // With other steps, a resumed run may get past this point.
                checkpoint();
                throw stuck;
            }

            observer.progress(transport.time(), end, transport.steps());
            if (clock.total() - lastCheckpoint >= options.checkpointSeconds() && transport.time() < end) {
                checkpoint();
                publisher.carryOn();
                lastCheckpoint = clock.total();
            } else if (clock.total() - lastSummary >= SUMMARY_SECONDS) {
                clock.run(Phase.OUTPUT, publisher::writeSummary);
                lastSummary = clock.total();
            }
        }
        return Status.COMPLETED;
    }

    private void checkpoint() {
        checkpoints.ifPresent(files -> clock.run(Phase.CHECKPOINT, () -> {
            Archive archive = new Archive();
            problems.save(archive);
            clock.save(archive);
            files.write(transport.steps(), archive);
        }));
    }

    /** Returns whether a job has been given up because the run is to stop. */
    private static boolean wasCancelled(Throwable failure, Observer observer) {
        return Cluster.isFromSpark(failure) && observer.wantsStop();
    }

    private void stopIfAsked() {
        if (observer.wantsStop()) {
            throw new Stop();
        }
    }
}
