package fe2.commands;

import fe2.api.Fe2;
import fe2.api.Fe2Case;
import fe2.api.Fe2Options;
import fe2.api.Fe2Results;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.law.Range;
import java.time.Duration;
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

    @Mixin
    private FolderArguments folder = new FolderArguments();

    @Mixin
    private MasterArgument master = new MasterArgument();

    @Mixin
    private MethodArguments method = new MethodArguments();

    @Option(names = "--resume", description = "Goes on from the last checkpoint in the folder.")
    private boolean resume;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "TIME",
            description = "The wall time between checkpoints. Default: 10 min.")
    private String checkpointEvery = "10 min";

    @Override
    public Integer call() {
        double interval = new Quantity("s", Range.NOT_NEGATIVE)
                .read(checkpointEvery, "the interval", new Place("--checkpoint-every"));
        Fe2Options options = method.forRun()
                .resume(resume)
                .overwrite(folder.overwrites())
                .checkpointEvery(Duration.ofMillis(Math.round(1000 * interval)))
                .arguments(commandLine().getParseResult().originalArgs());
        folder.name().ifPresent(options::into);
        try (StopSignal signal = new StopSignal();
                Fe2 fe2 = master.url().map(Fe2::connect).orElseGet(Fe2::embedded);
                ProgressDisplay display = new ProgressDisplay(err(), signal)) {
            Fe2Results results = fe2.run(
                    Fe2Case.load(arguments.name).with(arguments.assignments).withLaws(arguments.lawJars),
                    options.listener(display));
            if (!results.isCompleted()) {
                display.note("fe2: stopped; the same command with --resume goes on from the checkpoint in "
                        + results.folder());
                return Commands.FAILED;
            }
            display.finish();
            out().println(results.folder());
            return 0;
        }
    }
}
