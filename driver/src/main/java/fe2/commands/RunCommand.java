package fe2.commands;

import fe2.base.files.Folder;
import fe2.base.files.SubmittedFiles;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.cluster.Cluster;
import fe2.commands.simulation.PreparedRun;
import fe2.commands.simulation.RunOptions;
import fe2.commands.simulation.Simulation;
import fe2.law.Range;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a case. */
@Command(
        name = "run",
        description = "Runs a case, and prints the folder of its results.",
        footer = {
            "%nExamples:",
            "  fe2 run dam.yaml --out results/dam",
            "  fe2 run dam.yaml --out results/dam --resume --set time.end='200 years'",
            "  fe2 run dam.yaml --master 'local[4]' --rve general"
        })
final class RunCommand extends Subcommand {
    @Mixin
    private CaseArguments arguments = new CaseArguments();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder of results: a path or a Hadoop URI. Default: a new one under results/.")
    private @Nullable String folderName;

    @Mixin
    private MasterArgument master = new MasterArgument();

    @Mixin
    private MethodArguments method = new MethodArguments();

    @Option(names = "--resume", description = "Goes on from the last checkpoint in the folder.")
    private boolean resume;

    @Option(names = "--overwrite", description = "Replaces earlier results in the folder.")
    private boolean overwrite;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "TIME",
            description = "The wall time between checkpoints. Default: 10 min.")
    private String checkpointEvery = "10 min";

    @Override
    public Integer call() {
        StopSignal.prepare();
        try (Cluster cluster = new Cluster(master.url(), err()::println)) {
            // YARN gives a driver little time to connect, and a large mesh or earlier results may take longer to fetch.
            if (SubmittedFiles.inClusterMode()) {
                cluster.connectIfSubmitted();
            }
            return run(cluster);
        }
    }

    private int run(Cluster cluster) {
        PreparedRun prepared = PreparedRun.prepare(arguments::open, options());
        prepared.warnings().forEach(err()::println);
        ResultFolders.Use use = prepared.options().resume()
                ? ResultFolders.Use.RESUME
                : overwrite ? ResultFolders.Use.OVERWRITE : ResultFolders.Use.FRESH;
        try (StopSignal signal = new StopSignal();
                Folder folder = ResultFolders.lock(
                        Optional.ofNullable(folderName),
                        prepared.file().file().location().fileName(),
                        use);
                ProgressDisplay display = new ProgressDisplay(err(), signal::hasArrived)) {
            if (run(prepared, folder, cluster, display) == Simulation.Status.INTERRUPTED) {
                display.note("fe2: stopped; the same command with --resume goes on from the checkpoint in "
                        + folder.location());
                return Commands.FAILED;
            }
            display.finish();
            out().println(folder.location());
            return 0;
        }
    }

    private static Simulation.Status run(
            PreparedRun prepared, Folder folder, Cluster cluster, ProgressDisplay display) {
        try {
            return Simulation.run(prepared, folder, cluster, display);
        } finally {
            folder.unpublished()
                    .ifPresent(copy -> display.note("fe2: not all results have reached " + folder.location()
                            + ". They are kept on this machine in " + copy
                            + "; copy them over, or give that folder to --out with --resume"));
        }
    }

    private RunOptions options() {
        if (resume && overwrite) {
            throw new Place("--resume").error("it cannot go with --overwrite");
        }

        double interval = new Quantity("s", Range.NOT_NEGATIVE)
                .read(checkpointEvery, "the interval", new Place("--checkpoint-every"));
        return method.options(
                master.url(),
                resume || (folderName != null && ResultFolders.wasBegunByEarlierAttempt(folderName)),
                interval,
                commandLine().getParseResult().originalArgs());
    }
}
