package fe2.base.state;

/** A run cannot go on. The message tells the user why, and needs no stack trace. */
public final class RunFailure extends RuntimeException {
    public RunFailure(String message) {
        super(message);
    }

    public RunFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
