package fe2.solver.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The last few solutions, through which a polynomial gives Newton's method its first guess. */
record Predictor(double[] times, List<double[]> solutions) {
    static final Predictor EMPTY = new Predictor(new double[0], List.of());

    private static final int LENGTH = 3;

    Predictor and(double time, double[] solution) {
        int dropped = Math.max(0, times.length + 1 - LENGTH);
        return new Predictor(
                DoubleStream.concat(Arrays.stream(times).skip(dropped), DoubleStream.of(time))
                        .toArray(),
                Stream.concat(solutions.stream().skip(dropped), Stream.of(solution))
                        .toList());
    }

    /** Returns the length of the last step of a scheme with one stage, or infinity before the first. */
    double lastStep() {
        return times.length == 0
                ? Double.POSITIVE_INFINITY
                : times[times.length - 1] - (times.length == 1 ? 0 : times[times.length - 2]);
    }

    /** Extrapolates, but not across intervals so short that it would only magnify their noise. */
    double[] guess(double time, TimeLevel start, Scales scales) {
        if (times.length == 0) {
            return start.unknowns();
        }
        int last = times.length - 1;
        int first = last;
        while (first > 0 && time - times[last] < 20 * (times[first] - times[first - 1])) {
            first--;
        }
        double[] guess = solutions.get(last).clone();
        for (int i = first; i < last; i++) {
            double lagrange = 1;
            for (int j = first; j <= last; j++) {
                lagrange *= j == i ? 1 : (time - times[j]) / (times[i] - times[j]);
            }
            guess = Linear.plus(guess, lagrange, Linear.plus(solutions.get(i), -1, solutions.get(last)));
        }
        scales.clamp(guess, start.unknowns());
        return guess;
    }
}
