package fe2.campaign;

import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.cluster.Cluster;
import fe2.cluster.LongTasks;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.simulation.Observer;
import fe2.simulation.PreparedRun;
import fe2.simulation.RunFailures;
import fe2.simulation.Simulation;
import fe2.solver.algebra.Parallel;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileUtil;

/**
 * One run among many.
 *
 * @param setup the number of its case
 * @param steps the times at which its steps are to end, or none if it chooses them itself
 * @param from the time from which the highest and the lowest value of each column count
 * @param mostRows to how many rows its history is thinned
 */
public record Trial(int setup, List<String> assignments, double[] steps, double from, int mostRows)
        implements Serializable {
    public Trial(int setup, List<String> assignments, double[] steps) {
        this(setup, assignments, steps, 0, Integer.MAX_VALUE);
    }

    /** Returns the work of running trials as Spark tasks. Each solves its RVEs in its own thread. */
    public static LongTasks<Trial, TrialResult> onExecutors(List<Setup> setups, Cluster cluster) {
        return new LongTasks<>(
                cluster,
                (trial, isCancelled) -> Parallel.alone(
                        () -> trial.run(setups, Cluster.inThisThread(), Optional.empty(), new Observer() {
                            @Override
                            public void note(String line) {
                                // The result has the warnings.
                            }

                            @Override
                            public boolean wantsStop() {
                                return isCancelled.getAsBoolean();
                            }
                        })));
    }

    /** Runs into a temporary folder. Whatever goes wrong becomes the result's failure. */
    public TrialResult run(List<Setup> setups, Cluster cluster, Optional<Location> shared, Observer observer) {
        try {
            PreparedRun prepared = setups.get(setup).prepare(assignments).bare(steps);
            Path scratch = Files.createTempDirectory("fe2-trial");
            try (Folder folder = Folder.lock(Location.of(scratch.toString()), ResultNames.ALL)) {
                return Simulation.runOnce(prepared, folder, cluster, shared.orElse(folder.location()), observer)
                                == Simulation.Status.COMPLETED
                        ? TrialResult.of(
                                ResultFiles.workingCopy(folder), prepared.file().measurements(), this)
                        : TrialResult.failed("it was stopped");
            } finally {
                FileUtil.fullyDelete(scratch.toFile());
            }
        } catch (IOException e) {
            return TrialResult.failed("its temporary folder cannot be written: " + Location.reason(e));
        } catch (RuntimeException | VirtualMachineError e) {
            return TrialResult.failed(RunFailures.describe(e));
        }
    }
}
