package fe2.solver.stepping;

import fe2.model.values.Moment;
import java.util.List;
import java.util.stream.Stream;

/** Unknowns at a moment, which count for so many seconds towards the equivalent age of the reactions. */
public record TimeSample(Moment moment, double[] unknowns, double duration) {
    /** Returns the samples of unknowns at which no time is spent. */
    public static List<TimeSample> only(Moment moment, double[] unknowns) {
        return List.of(new TimeSample(moment, unknowns, 0));
    }

    /** Returns some samples, followed by other unknowns at their end that count for no time. */
    public static List<TimeSample> endingAt(List<TimeSample> samples, double[] unknowns) {
        return Stream.concat(samples.stream(), only(samples.get(samples.size() - 1).moment, unknowns).stream())
                .toList();
    }
}
