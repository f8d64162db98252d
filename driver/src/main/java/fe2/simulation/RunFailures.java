package fe2.simulation;

import fe2.cluster.Cluster;
import fe2.files.Location;
import fe2.state.RunFailure;
import fe2.stepping.Stepper;

/** Puts what ended a command into one line for the user. */
public final class RunFailures {
    private RunFailures() {}

    public static String describe(Exception failure) {
        if (failure instanceof RunFailure || failure instanceof Stepper.Stuck) {
            return String.valueOf(failure.getMessage());
        }
        return Cluster.isFromSpark(failure)
                ? "Spark gave up: " + Location.reason(failure)
                : "internal error: " + failure + "; set FE2_LOG=error to see where";
    }
}
