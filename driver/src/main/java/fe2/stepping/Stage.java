package fe2.stepping;

import java.util.List;
import java.util.stream.Stream;

/**
 * One implicit equation of a step: y(u) = known + weight rates(u, time). An infinite weight asks for a steady state.
 *
 * @param earlier the visits since the start of the step
 * @param duration for how long the unknowns of this stage count as a visit
 */
public record Stage(double time, double weight, double[] known, List<Visit> earlier, double duration) {
    static Stage steady(double time, double[] amounts) {
        return new Stage(time, Double.POSITIVE_INFINITY, amounts, List.of(), 0);
    }

    public List<Visit> visits(double[] unknowns) {
        return Stream.concat(earlier.stream(), Stream.of(new Visit(unknowns, duration)))
                .toList();
    }
}
