package fe2.simulation;

import fe2.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How a case is run.
 *
 * @param warmStarts whether RVEs with Newton iterations start from their last solution
 * @param checkpointSeconds the wall time between two checkpoints
 * @param arguments the command line, for the summary
 */
public record RunOptions(
        RvePath rve,
        boolean warmStarts,
        Optional<String> master,
        boolean resume,
        double checkpointSeconds,
        List<String> arguments) {

    /** How the fluxes of the points are found. */
    public enum RvePath {
        AUTO,
        GENERAL,
        PRECOMPUTED
    }

    /** Returns the options that change a result. */
    Map<String, String> facts() {
        return new TreeMap<>(Map.of("--rve", Names.word(rve), "--cold-starts", "" + !warmStarts));
    }
}
