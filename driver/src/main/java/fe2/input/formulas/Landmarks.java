package fe2.input.formulas;

import fe2.model.values.TimeFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What steps must not pass over in a formula of the time: the switches of if, min, max and abs, the rise and fall of an
 * exponential, and the waves of a sine.
 */
final class Landmarks {
    /** An exponential pulse or a tanh is not missed if steps land where its argument passes these values. */
    private static final double[] LEVELS = {-8, -1, 1, 8};

    private static final int SAMPLES = 2000;

    /** So many digits of a time are kept, so that a switch at a round time falls on it. */
    private static final MathContext DIGITS = new MathContext(12);

    /**
     * A function of the time whose sign changes where steps must land, or only where a narrow pulse may have its
     * centre.
     */
    private record Sign(DoubleUnaryOperator function, boolean isChange) {}

    private final List<Sign> signs = new ArrayList<>();
    private final List<DoubleUnaryOperator> angles = new ArrayList<>();

    /** For each change, the last time at which the earlier branch holds. */
    private final NavigableMap<Double, Double> changes = new TreeMap<>();

    /** Takes an operation that varies in time, with its first two operands. Inner operations come first. */
    void note(String operator, DoubleUnaryOperator a, DoubleUnaryOperator b) {
        switch (operator) {
            case "if", "abs" -> signs.add(new Sign(a, true));
            case "min", "max" -> signs.add(new Sign(time -> a.applyAsDouble(time) - b.applyAsDouble(time), true));
            case "exp", "expm1", "tanh" ->
                Arrays.stream(LEVELS)
                        .forEach(level -> signs.add(new Sign(time -> a.applyAsDouble(time) - level, true)));
            case "sin", "cos" -> angles.add(a);
            case "-" -> signs.add(new Sign(time -> a.applyAsDouble(time) - b.applyAsDouble(time), false));
            case "+" -> signs.add(new Sign(time -> a.applyAsDouble(time) + b.applyAsDouble(time), false));
            default -> {}
        }
    }

    /**
     * Looks for the changes up to a time, at even times and at those which the formula's waves and given values ask
     * for.
     */
    void find(double end, Supplier<double[]> cuts) {
        if (!(end > 0) || signs.stream().noneMatch(Sign::isChange)) {
            return;
        }
        double[] samples = DoubleStream.concat(
                        IntStream.rangeClosed(0, SAMPLES).mapToDouble(i -> end * i / SAMPLES),
                        Arrays.stream(cuts.get()))
                .sorted()
                .toArray();
        for (Sign sign : signs) {
            double[] roots = roots(sign.function, samples);
            Arrays.stream(roots)
                    .filter(root -> sign.isChange && root > 1e-9)
                    .forEach(root -> changes.merge(new BigDecimal(root, DIGITS).doubleValue(), root, Math::min));
            samples = DoubleStream.concat(Arrays.stream(samples), Arrays.stream(roots))
                    .sorted()
                    .toArray();
        }
    }

    double nextChange(double time) {
        return Objects.requireNonNullElse(changes.higherKey(time), Double.POSITIVE_INFINITY);
    }

    /** Returns the time in which the fastest wave makes a twelfth of its turn. */
    double longestStep(double time) {
        double span = 1e-3 + 1e-7 * time;
        return angles.stream()
                .mapToDouble(angle ->
                        Math.PI / 6 * span / Math.abs(angle.applyAsDouble(time + span) - angle.applyAsDouble(time)))
                .filter(step -> step > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Moves a time that is on a change to its earlier side. */
    double before(double time) {
        Map.Entry<Double, Double> change = changes.floorEntry(time * (1 + TimeFunction.SAME));
        return change != null && time <= change.getKey() * (1 + TimeFunction.SAME)
                ? Math.min(time, change.getValue())
                : time;
    }

    private static double[] roots(DoubleUnaryOperator function, double[] samples) {
        DoubleStream.Builder roots = DoubleStream.builder();
        boolean positive = function.applyAsDouble(samples[0]) > 0;
        for (int i = 1; i < samples.length; i++) {
            if ((function.applyAsDouble(samples[i]) > 0) != positive) {
                double low = samples[i - 1];
                double high = samples[i];
                for (int halving = 0; halving < 70; halving++) {
                    double middle = (low + high) / 2;
                    if ((function.applyAsDouble(middle) > 0) == positive) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                roots.add(low);
                positive = !positive;
            }
        }
        return roots.build().toArray();
    }
}
