package fe2.task;

import java.io.Serializable;

/** A fixed run of points and what is asked of them. Its result depends on nothing else, wherever it runs. */
public abstract class Batch implements Serializable {
    /** The state of points that have none, or that have not yet been solved. */
    public static final double[] NO_STATE = {};

    private final int id;

    Batch(int id) {
        this.id = id;
    }

    /** Returns the batch's number in its job. */
    public int id() {
        return id;
    }

    /** Does the work from the state that the batch's points were left in, which it must not change. */
    public abstract Resident run(Catalogue catalogue, double[] state);
}
