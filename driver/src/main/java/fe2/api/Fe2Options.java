package fe2.api;

import fe2.base.text.Place;
import fe2.base.text.Yaml;
import fe2.simulation.ResultFolders;
import fe2.simulation.RunOptions;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** How a case is run. Each method stands for an option of "fe2 run", changes this object, and returns it. */
public final class Fe2Options {
    Optional<String> folder = Optional.empty();
    Fe2Listener listener = line -> {};
    private boolean overwrite;
    private boolean resume;
    private String rve = "auto";
    private String model = "homogenized";
    private double tableTolerance = RunOptions.TABLE_TOLERANCE;
    private boolean coldStarts;
    private Duration checkpointEvery = Duration.ofMinutes(10);
    private List<String> arguments = List.of();

    /** Takes a path or a Hadoop URI. By default, the results get a new folder under results/. */
    public Fe2Options into(String results) {
        folder = Optional.of(results);
        return this;
    }

    public Fe2Options overwrite(boolean earlierResults) {
        overwrite = earlierResults;
        return this;
    }

    public Fe2Options resume(boolean fromCheckpoint) {
        resume = fromCheckpoint;
        return this;
    }

    /** Takes auto, general, precomputed or tabulated. */
    public Fe2Options rve(String path) {
        rve = path;
        return this;
    }

    /** Takes homogenized or full. */
    public Fe2Options model(String kind) {
        model = kind;
        return this;
    }

    public Fe2Options tableTolerance(double error) {
        tableTolerance = error;
        return this;
    }

    public Fe2Options coldStarts(boolean withoutWarmStarts) {
        coldStarts = withoutWarmStarts;
        return this;
    }

    public Fe2Options checkpointEvery(Duration wallTime) {
        checkpointEvery = wallTime;
        return this;
    }

    public Fe2Options listener(Fe2Listener watcher) {
        listener = watcher;
        return this;
    }

    /** Takes the command line of the calling program, which the summary records. */
    public Fe2Options arguments(List<String> commandLine) {
        arguments = List.copyOf(commandLine);
        return this;
    }

    /** A second attempt on a cluster goes on from the first by itself. */
    ResultFolders.Use use() {
        ResultFolders.Use asked = ResultFolders.Use.of(resume, overwrite);
        return folder.filter(ResultFolders::wasBegunByEarlierAttempt).isPresent() ? ResultFolders.Use.RESUME : asked;
    }

    RunOptions of(String master, ResultFolders.Use use) {
        return new RunOptions(
                Yaml.argument(rve, "path", new Place("--rve")).choice(RunOptions.RvePath.values()),
                Yaml.argument(model, "model", new Place("--model")).choice(RunOptions.Model.values()),
                RunOptions.tableTolerance("" + tableTolerance),
                !coldStarts,
                Optional.of(master),
                use == ResultFolders.Use.RESUME,
                1e-3 * checkpointEvery.toMillis(),
                arguments);
    }
}
