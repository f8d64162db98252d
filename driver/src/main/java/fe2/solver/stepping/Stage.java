package fe2.solver.stepping;

import java.util.List;
import java.util.stream.Stream;

/**
 * One implicit equation of a step: y(u) = known + weight rates(u, time). An infinite weight asks for a steady state.
 *
 * @param earlier the samples since the start of the step
 * @param duration for how long the unknowns of this stage count as a sample
 */
public record Stage(double time, double weight, double[] known, List<TimeSample> earlier, double duration) {
    static Stage steady(double time, double[] amounts) {
        return new Stage(time, Double.POSITIVE_INFINITY, amounts, List.of(), 0);
    }

    public List<TimeSample> samples(double[] unknowns) {
        return Stream.concat(earlier.stream(), Stream.of(new TimeSample(time, unknowns, duration)))
                .toList();
    }
}
