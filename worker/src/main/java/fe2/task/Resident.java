package fe2.task;

import java.io.Serializable;

/** One version of a batch's state, which stays on the executors, with the outcome of the job that made it. */
public final class Resident implements Serializable {
    private final double[] state;
    private final Outcome outcome;

    Resident(double[] state, Outcome outcome) {
        this.state = state;
        this.outcome = outcome;
    }

    /** Returns a state that no job has worked on yet. */
    public static Resident of(int id, double[] state) {
        return new Resident(state, new Outcome(id, Batch.NO_STATE, 0, 0));
    }

    public int id() {
        return outcome.id();
    }

    public double[] state() {
        return state;
    }

    public Outcome outcome() {
        return outcome;
    }
}
