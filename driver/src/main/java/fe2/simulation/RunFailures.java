package fe2.simulation;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import fe2.base.text.InputException;
import fe2.cluster.Cluster;
import fe2.solver.stepping.Stepper;

/** Puts what ended a command into one line for the user. */
public final class RunFailures {
    private RunFailures() {}

    public static String describe(Throwable failure) {
        if (failure instanceof RunFailure || failure instanceof Stepper.Stuck || failure instanceof InputException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB; give Java more, as in FE2_JAVA_OPTS=-Xmx16g or spark-submit --driver-memory 16g";
        }
        return failure instanceof Exception exception && Cluster.isFromSpark(failure)
                ? "Spark gave up: " + Location.reason(exception)
                : "internal error: " + failure + "; set FE2_LOG=error to see where";
    }
}
