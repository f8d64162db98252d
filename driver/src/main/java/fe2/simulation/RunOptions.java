package fe2.simulation;

import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.law.Range;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How a case is run.
 *
 * @param tableTolerance the relative error that a tabulated tensor may have
 * @param anchors whether RVEs may start from anchors
 * @param checkpointSeconds the wall time between two checkpoints
 * @param arguments the command line, for the summary
 */
public record RunOptions(
        RvePath rve,
        Model model,
        double tableTolerance,
        boolean anchors,
        Optional<String> master,
        boolean resume,
        double checkpointSeconds,
        List<String> arguments) {
    public static final double TABLE_TOLERANCE = 1e-6;

    /** How the fluxes of the points are found. */
    public enum RvePath {
        AUTO,
        GENERAL,
        PRECOMPUTED,
        TABULATED
    }

    /** Whether the lattice stands behind finite elements, or fills the body. */
    public enum Model {
        HOMOGENIZED,
        FULL
    }

    /** Returns the defaults, for a run that is not expected to be resumed. */
    public static RunOptions plain(Model model, Optional<String> master) {
        return new RunOptions(
                RvePath.AUTO, model, TABLE_TOLERANCE, true, master, false, Double.POSITIVE_INFINITY, List.of());
    }

    public static double tableTolerance(String text) {
        return new Quantity("1", Range.closed(1e-10, 0.1)).read(text, "the tolerance", new Place("--table-tolerance"));
    }

    /** Returns the options that change a result. */
    public Map<String, String> facts() {
        return new TreeMap<>(Map.of(
                "--rve",
                Names.word(rve),
                "--model",
                Names.word(model),
                "--table-tolerance",
                "" + tableTolerance,
                "--cold-starts",
                "" + !anchors));
    }
}
