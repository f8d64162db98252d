package fe2.commands;

import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.commands.simulation.RunOptions;
import fe2.law.Range;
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

    @Option(names = "--cold-starts", description = "Keeps no warm starts for RVEs, which saves the executors' memory.")
    boolean coldStarts;

    RunOptions options(Optional<String> master, boolean resume, double checkpointSeconds, List<String> arguments) {
        double tolerance = new Quantity("1", Range.closed(1e-10, 0.1))
                .read(tableTolerance, "the tolerance", new Place("--table-tolerance"));
        return new RunOptions(rve, model, tolerance, !coldStarts, master, resume, checkpointSeconds, arguments);
    }
}
