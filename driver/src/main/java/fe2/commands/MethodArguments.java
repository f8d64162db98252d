package fe2.commands;

import fe2.api.Fe2Options;
import fe2.base.text.Names;
import fe2.simulation.RunOptions;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that choose how a case is solved. */
final class MethodArguments {
    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "homogenized (the default), or full for one lattice in the whole body.")
    RunOptions.Model model = RunOptions.Model.HOMOGENIZED;

    @Option(
            names = "--rve",
            paramLabel = "PATH",
            description = "auto (the default), general, precomputed or tabulated.")
    RunOptions.RvePath rve = RunOptions.RvePath.AUTO;

    @Option(
            names = "--table-tolerance",
            paramLabel = "ERROR",
            description = "The relative error of a tabulated tensor. Default: 1e-6.")
    String tableTolerance = "" + RunOptions.TABLE_TOLERANCE;

    @Option(
            names = "--cold-starts",
            description = "Starts no RVE from the solution of a state nearby. That is slower, and gives all digits.")
    boolean coldStarts;

    RunOptions options(Optional<String> master) {
        return new RunOptions(
                rve,
                model,
                RunOptions.tableTolerance(tableTolerance),
                !coldStarts,
                master,
                false,
                Double.POSITIVE_INFINITY,
                List.of());
    }

    Fe2Options forRun() {
        return new Fe2Options()
                .rve(Names.word(rve))
                .model(Names.word(model))
                .tableTolerance(RunOptions.tableTolerance(tableTolerance))
                .coldStarts(coldStarts);
    }
}
