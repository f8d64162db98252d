package fe2.model.values;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A function of other values, which changes wherever one of them does. */
public record Combination(List<TimeFunction> parts, ToDoubleFunction<double[]> function) implements TimeFunction {
    public static Combination product(TimeFunction a, TimeFunction b) {
        return new Combination(List.of(a, b), values -> values[0] * values[1]);
    }

    @Override
    public double at(double time) {
        return function.applyAsDouble(each(part -> part.at(time)).toArray());
    }

    @Override
    public double at(double time, Site site) {
        double[] values = new double[parts.size()];
        Arrays.setAll(values, part -> parts.get(part).at(time, site));
        return function.applyAsDouble(values);
    }

    @Override
    public double nextChange(double time) {
        return each(part -> part.nextChange(time)).min().orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public double longestStep(double time) {
        return each(part -> part.longestStep(time)).min().orElse(Double.POSITIVE_INFINITY);
    }

    private DoubleStream each(ToDoubleFunction<TimeFunction> question) {
        return parts.stream().mapToDouble(question);
    }
}
