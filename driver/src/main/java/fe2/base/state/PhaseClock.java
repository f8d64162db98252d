package fe2.base.state;

import java.util.Arrays;
import java.util.function.Supplier;

/** Adds up the wall time of a run by what it was spent on. Time in a nested phase counts only there. */
public final class PhaseClock implements Resumable {
    /** What time is spent on. */
    public enum Phase {
        SETUP,
        RVE,
        STORAGE,
        ASSEMBLY,
        LINEAR_SOLVER,
        STEPPING,
        OUTPUT,
        CHECKPOINT
    }

    private final double[] seconds = new double[Phase.values().length];
    private Phase current = Phase.SETUP;
    private long since = System.nanoTime();

    public <T> T get(Phase phase, Supplier<T> work) {
        Phase outer = enter(phase);
        try {
            return work.get();
        } finally {
            enter(outer);
        }
    }

    public void run(Phase phase, Runnable work) {
        Phase outer = enter(phase);
        try {
            work.run();
        } finally {
            enter(outer);
        }
    }

    public double seconds(Phase phase) {
        enter(current);
        return seconds[phase.ordinal()];
    }

    public double total() {
        enter(current);
        return Arrays.stream(seconds).sum();
    }

    @Override
    public void save(Archive archive) {
        Arrays.stream(Phase.values()).forEach(phase -> archive.put("seconds." + phase, seconds(phase)));
    }

    @Override
    public void restore(Archive archive) {
        Arrays.setAll(seconds, phase -> seconds[phase] + archive.get("seconds." + Phase.values()[phase])[0]);
    }

    private Phase enter(Phase next) {
        long now = System.nanoTime();
        Phase left = current;
        seconds[left.ordinal()] += (now - since) * 1e-9;
        since = now;
        current = next;
        return left;
    }
}
