package fe2.base.text;

/** Bad input. The message names the file, the line and the cause, and is all that the user needs to see. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }
}
