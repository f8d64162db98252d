package fe2.task;

import fe2.rve.PointFluxes;
import fe2.storage.Contents;
import java.io.Serializable;

/** What a batch sends back to the driver. */
public final class Outcome implements Serializable {
    private final int id;
    private final Object answer;
    private final long factorizations;
    private final long nanoseconds;

    Outcome(int id, Object answer, long factorizations, long nanoseconds) {
        this.id = id;
        this.answer = answer;
        this.factorizations = factorizations;
        this.nanoseconds = nanoseconds;
    }

    public int id() {
        return id;
    }

    public PointFluxes fluxes() {
        return (PointFluxes) answer;
    }

    public Contents contents() {
        return (Contents) answer;
    }

    public long factorizations() {
        return factorizations;
    }

    public double seconds() {
        return 1e-9 * nanoseconds;
    }
}
