package fe2.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import fe2.lattice.Points;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The last solve that {@code fe2 bench} timed. A rate counts only if the baseline gets the same answer. */
record TimedSolve(JsonObject solve) {
    /** The largest difference in a tensor or a flux, and in a sensitivity, relative to its largest entry. */
    private static final double TOLERANCE = 1e-8;

    private static final double SLOPE_TOLERANCE = 1e-6;

    private static final Pattern ANSWER = Pattern.compile("(?m)^tensor and slope: (.*)$");
    private static final Pattern NEWTONS_ANSWER = Pattern.compile("(?m)^tangent, flux and sensitivity: (.*)$");
    private static final double NONLINEAR_SLOPES = 1e-4;
    private static final int TENSOR = 9;

    double pressure() {
        return solve.getAsJsonObject("at").get("pressure").getAsDouble();
    }

    double[] gradient() {
        return numbers(solve.get("gradient")).toArray();
    }

    /** Compares with every answer that a baseline printed, and returns the largest difference or throws. */
    double requireSameAs(String baselineOutput) {
        double difference = DoubleStream.concat(
                        answers(ANSWER, baselineOutput).mapToDouble(this::differenceFrom),
                        answers(NEWTONS_ANSWER, baselineOutput).mapToDouble(this::differenceFromNewton))
                .max()
                .orElseThrow(() -> new IllegalStateException("the baseline printed no tensor"));
        if (!(difference <= TOLERANCE)) {
            throw new IllegalStateException(
                    "at " + pressure() + " Pa, the timed kernel differs from the baseline by " + difference);
        }
        return difference;
    }

    /** That of the sensitivity is scaled by its tolerance. */
    private double differenceFrom(double[] tensorAndSlope) {
        double[] tensor = Arrays.copyOf(tensorAndSlope, TENSOR);
        double[] slope = Arrays.copyOfRange(tensorAndSlope, TENSOR, 2 * TENSOR);
        return DoubleStream.of(
                        difference(solve.get("conductivity"), tensor),
                        difference(solve.get("flux"), fluxOf(tensor)),
                        difference(solve.getAsJsonObject("sensitivity").get("pressure"), fluxOf(slope))
                                * TOLERANCE
                                / SLOPE_TOLERANCE)
                .max()
                .orElseThrow();
    }

    private double differenceFromNewton(double[] answer) {
        double slopes = Math.max(
                difference(solve.get("conductivity"), Arrays.copyOf(answer, TENSOR)),
                difference(
                        solve.getAsJsonObject("sensitivity").get("pressure"),
                        Arrays.copyOfRange(answer, TENSOR + 3, TENSOR + 6)));
        return Math.max(
                difference(solve.get("flux"), Arrays.copyOfRange(answer, TENSOR, TENSOR + 3)),
                slopes * TOLERANCE / NONLINEAR_SLOPES);
    }

    private static Stream<double[]> answers(Pattern pattern, String output) {
        return pattern.matcher(output)
                .results()
                .map(line -> Stream.of(line.group(1).split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    private double[] fluxOf(double[] tensor) {
        double[] gradient = gradient();
        return IntStream.range(0, 3)
                .mapToDouble(row -> -Points.dot(Points.at(tensor, row), gradient))
                .toArray();
    }

    private static double difference(JsonElement answer, double[] exact) {
        double[] ours = numbers(answer).toArray();
        return IntStream.range(0, exact.length)
                        .mapToDouble(i -> Math.abs(ours[i] - exact[i]))
                        .max()
                        .orElseThrow()
                / Arrays.stream(exact).map(Math::abs).max().orElseThrow();
    }

    private static DoubleStream numbers(JsonElement element) {
        return element.isJsonArray()
                ? element.getAsJsonArray().asList().stream().flatMapToDouble(TimedSolve::numbers)
                : DoubleStream.of(element.getAsDouble());
    }
}
