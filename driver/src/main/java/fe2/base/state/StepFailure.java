package fe2.base.state;

/** A trial state cannot be evaluated or solved. A smaller correction or a shorter step may help. */
public final class StepFailure extends RuntimeException {
    public StepFailure(String cause) {
        super(cause, null, false, false);
    }

    public String cause() {
        return String.valueOf(getMessage());
    }
}
