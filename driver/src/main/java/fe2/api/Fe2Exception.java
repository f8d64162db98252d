package fe2.api;

import fe2.base.text.InputException;
import fe2.simulation.RunFailures;
import java.util.function.Supplier;

/** Bad input, or a run that failed. The message is the one that the command would print. */
public final class Fe2Exception extends RuntimeException {
    private Fe2Exception(Exception cause) {
        super(RunFailures.describe(cause), cause);
    }

    /** Returns whether the case, its files or the options are at fault. The message then names the file and the line. */
    public boolean isBadInput() {
        return getCause() instanceof InputException;
    }

    static <T> T guard(Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception e) {
            // Spark throws checked exceptions that Scala does not declare.
            throw new Fe2Exception(e);
        }
    }
}
