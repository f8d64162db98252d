package fe2.cli;

import fe2.files.Folder;
import fe2.law.Range;
import fe2.simulation.RunOptions;
import fe2.simulation.Simulation;
import fe2.simulation.Study;
import fe2.text.Place;
import fe2.text.Quantity;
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

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "homogenized (the default), or full for one lattice in the whole body.")
    private RunOptions.Model model = RunOptions.Model.HOMOGENIZED;

    @Option(
            names = "--rve",
            paramLabel = "PATH",
            description = "auto (the default), general, precomputed or tabulated.")
    private RunOptions.RvePath rve = RunOptions.RvePath.AUTO;

    @Option(
            names = "--table-tolerance",
            paramLabel = "ERROR",
            description = "The relative error of a tabulated tensor. Default: 1e-6.")
    private String tableTolerance = "" + RunOptions.TABLE_TOLERANCE;

    @Option(names = "--resume", description = "Goes on from the last checkpoint in the folder.")
    private boolean resume;

    @Option(names = "--overwrite", description = "Replaces earlier results in the folder.")
    private boolean overwrite;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "TIME",
            description = "The wall time between checkpoints. Default: 10 min.")
    private String checkpointEvery = "10 min";

    @Option(names = "--cold-starts", description = "Keeps no warm starts for RVEs, which saves the executors' memory.")
    private boolean coldStarts;

    @Override
    public Integer call() {
        Study study = Study.prepare(arguments::open, options());
        study.file().warnings().forEach(err()::println);
        ResultFolders.Use use =
                resume ? ResultFolders.Use.RESUME : overwrite ? ResultFolders.Use.OVERWRITE : ResultFolders.Use.FRESH;
        try (StopSignal signal = new StopSignal();
                Folder folder = ResultFolders.lock(
                        Optional.ofNullable(folderName),
                        study.file().file().location().fileName(),
                        use);
                ProgressDisplay display = new ProgressDisplay(err(), signal::hasArrived)) {
            if (Simulation.run(study, folder, display) == Simulation.Status.INTERRUPTED) {
                display.note("fe2: stopped; the same command with --resume goes on from the checkpoint in "
                        + folder.location());
                return Main.FAILED;
            }
            display.finish();
            out().println(folder.location());
            return 0;
        }
    }

    private RunOptions options() {
        if (resume && overwrite) {
            throw new Place("--resume").error("it cannot go with --overwrite");
        }
        double tolerance = new Quantity("1", Range.closed(1e-10, 0.1))
                .read(tableTolerance, "the tolerance", new Place("--table-tolerance"));
        double interval = new Quantity("s", Range.NOT_NEGATIVE)
                .read(checkpointEvery, "the interval", new Place("--checkpoint-every"));
        return new RunOptions(
                rve,
                model,
                tolerance,
                !coldStarts,
                master.url(),
                resume,
                interval,
                commandLine().getParseResult().originalArgs());
    }
}
