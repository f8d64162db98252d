package fe2.solver.stepping;

import fe2.model.values.Moment;
import java.util.List;
import java.util.stream.Stream;

/**
 * One implicit equation of a step: y(u) = known + weight rates(u, moment). An infinite weight asks for a steady state.
 *
 * @param earlier the samples since the start of the step
 * @param duration for how long the unknowns of this stage count as a sample
 */
public record Stage(Moment moment, double weight, double[] known, List<TimeSample> earlier, double duration) {
    public static Stage steady(Moment moment, double[] amounts) {
        return new Stage(moment, Double.POSITIVE_INFINITY, amounts, List.of(), 0);
    }

    /** Returns the only stage of a step, in which the reactions age by the trapezoidal rule. */
    static Stage whole(TimeLevel start, double time, double weight, double[] known) {
        double half = (time - start.time()) / 2;
        return new Stage(
                Moment.before(time),
                weight,
                known,
                List.of(new TimeSample(Moment.after(start.time()), start.unknowns(), half)),
                half);
    }

    /** Returns whether anything is stored in it, which is not so in a steady state. */
    public boolean stores() {
        return Double.isFinite(weight);
    }

    public List<TimeSample> samples(double[] unknowns) {
        return Stream.concat(earlier.stream(), Stream.of(new TimeSample(moment, unknowns, duration)))
                .toList();
    }
}
