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
    private static final int TENSOR = 9;

    double pressure() {
        return solve.getAsJsonObject("at").get("pressure").getAsDouble();
    }

    /** Compares with every answer that the baseline printed, and returns the largest difference or throws. */
    double requireSameAs(String baselineOutput) {
        double difference = ANSWER.matcher(baselineOutput)
                .results()
                .map(line -> Stream.of(line.group(1).split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .mapToDouble(this::differenceFrom)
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

    private double[] fluxOf(double[] tensor) {
        double[] gradient = numbers(solve.get("gradient")).toArray();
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
