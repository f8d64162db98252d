package fe2.base.text;

import java.io.Serializable;

/** A line of a file or, with line zero, a whole file or an argument of the command line. */
public record Place(String source, long line) implements Serializable {
    public Place(String source) {
        this(source, 0);
    }

    public InputException error(String cause) {
        return new InputException(this + ": " + cause);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
