package fe2.random;

import fe2.Output;
import fe2.Runs;
import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.cluster.Cluster;
import fe2.input.CaseFile;
import fe2.output.ResultNames;
import fe2.simulation.Observer;
import fe2.simulation.PreparedRun;
import fe2.simulation.RunOptions;
import fe2.simulation.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the wordings of one random case in this thread, each in a folder of its own. */
final class Bench {
    private static final Pattern TABLE = Pattern.compile("\\{points: \\[(.*?\\])\\]\\}");
    private static final Pattern POINT = Pattern.compile("\\[(\\S+), (\\S+) (.*?)\\]");

    private final Path folder;
    private int count;

    Bench(Path folder) {
        this.folder = folder;
    }

    Output run(Draft draft, String... assignments) {
        return run(draft.yaml(), draft.mesh(), RunOptions.RvePath.AUTO, assignments);
    }

    Output run(String yaml, String mesh, RunOptions.RvePath path, String... assignments) {
        Path own = write(yaml, mesh);
        return run(own, prepare(own, options(path, true, false), assignments));
    }

    Output runWithoutAnchors(Draft draft) {
        Path own = write(draft.yaml(), draft.mesh());
        return run(own, prepare(own, options(RunOptions.RvePath.AUTO, false, false)));
    }

    private static Output run(Path own, PreparedRun prepared) {
        try (Folder results = lock(own)) {
            Simulation.runOnce(prepared, results, Cluster.inThisThread(), results.location(), line -> {});
        }
        return new Output(own);
    }

    /** Moves each table of a draft into a CSV file, whose last value is repeated so that it lasts to the end. */
    Output runWithRecords(Draft draft) {
        Runs files = new Runs(folder);
        return run(
                TABLE.matcher(draft.yaml()).replaceAll(table -> {
                    List<MatchResult> points =
                            POINT.matcher(table.group(1)).results().toList();
                    MatchResult last = points.get(points.size() - 1);
                    String unit = last.group(3).isEmpty() ? "" : " [" + last.group(3) + "]";
                    String name = "record-" + table.start() + ".csv";
                    files.write(
                            name,
                            points.stream()
                                    .map(point -> point.group(1) + "," + point.group(2) + "\n")
                                    .collect(Collectors.joining(
                                            "", "time [s],value" + unit + "\n", 2 * Draft.END + "," + last.group(2))));
                    return "{csv: {file: ../" + name + "}}";
                }),
                draft.mesh(),
                RunOptions.RvePath.AUTO);
    }

    /** Stops a run within the step that follows some others, and resumes it. */
    Output runInTwoParts(Draft draft, long steps) {
        Path own = write(draft.yaml(), draft.mesh());
        for (boolean resumes : List.of(false, true)) {
            PreparedRun prepared = prepare(own, options(RunOptions.RvePath.AUTO, true, resumes));
            try (Folder results = lock(own)) {
                Simulation.run(
                        prepared, results, Cluster.inThisThread(), new Stopper(resumes ? Long.MAX_VALUE : steps));
            }
        }
        return new Output(own);
    }

    private Path write(String yaml, String mesh) {
        try {
            Runs files = new Runs(Files.createDirectories(folder.resolve("run-" + ++count)));
            files.write("mesh.msh", mesh);
            files.write(
                    "rough.csv",
                    IntStream.range(0, 100)
                            .mapToObj(hour -> hour + "," + hour * 37 % 23 + "\n")
                            .collect(Collectors.joining("", "time [h],value\n", "")));
            return files.write("case.yaml", yaml).getParent();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static PreparedRun prepare(Path own, RunOptions options, String... assignments) {
        return PreparedRun.prepare(
                () -> new CaseFile(own.resolve("case.yaml").toString(), List.of(assignments)), options);
    }

    private static RunOptions options(RunOptions.RvePath path, boolean anchors, boolean resumes) {
        return new RunOptions(
                path,
                RunOptions.Model.HOMOGENIZED,
                RunOptions.TABLE_TOLERANCE,
                anchors,
                Optional.empty(),
                resumes,
                Double.POSITIVE_INFINITY,
                List.of());
    }

    private static Folder lock(Path own) {
        try {
            return Folder.lock(Location.of(own.toString()), ResultNames.ALL);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Stopper implements Observer {
        private final long after;
        private long steps = -1;
        private int evaluations;

        Stopper(long after) {
            this.after = after;
        }

        @Override
        public void note(String line) {
            // The summary has the warnings.
        }

        @Override
        public void progress(double time, double end, long taken) {
            steps = taken;
        }

        @Override
        public boolean wantsStop() {
            return steps >= after && ++evaluations > 1;
        }
    }
}
