package fe2.solver.stepping;

import java.util.List;
import java.util.stream.Stream;

/** Unknowns at a time, which count for so many seconds towards the equivalent age of the reactions. */
public record TimeSample(double time, double[] unknowns, double duration) {
    /** Returns some samples, followed by other unknowns at their end that count for no time. */
    public static List<TimeSample> endingAt(List<TimeSample> samples, double[] unknowns) {
        return Stream.concat(
                        samples.stream(), Stream.of(new TimeSample(samples.get(samples.size() - 1).time, unknowns, 0)))
                .toList();
    }
}
