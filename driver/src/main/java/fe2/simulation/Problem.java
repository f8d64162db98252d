package fe2.simulation;

import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.output.Gauge;
import java.util.List;
import java.util.Map;

/**
 * One set of equations in a run, with its own unknowns, state and columns. The first problem of a run chooses the times of the rows. Each
 * further one follows it there, and may read those before it.
 */
public interface Problem extends Resumable, AutoCloseable {
    /** Returns what its keys in a checkpoint start with. */
    String prefix();

    /** Takes its state at time zero, unless a checkpoint is restored instead. */
    void start();

    /** Goes on towards a time, and returns how far it has come. Only the first problem may fall short of that time, or be stopped. */
    double advance(double until);

    /** Returns its columns of history.csv. */
    List<Gauge> gauges();

    /** Returns its entries of summary.json. */
    Map<String, Object> summary();

    /** Warns of whatever in its solution so far is not to be trusted. */
    void report(Findings findings);

    /** Closes the files that it writes itself. */
    @Override
    void close();
}
