package fe2.solver.stepping;

import java.util.List;

/**
 * A step that has been solved.
 *
 * @param inner the last level before its end: that of an inner stage, or else its start
 * @param samples the unknowns by which the reactions age in it. The last is its end
 */
public record Step(TimeLevel start, TimeLevel inner, TimeLevel end, List<TimeSample> samples) {
    public double length() {
        return end.time() - start.time();
    }
}
