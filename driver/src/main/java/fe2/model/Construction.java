package fe2.model;

import fe2.model.values.Deadline;
import fe2.model.values.TimeFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order in which a body comes to be.
 *
 * @param lifts by their times. The first is all that is there from the start, which may be nothing
 * @param liftOf the number of each element's lift
 */
public record Construction(List<Lift> lifts, int[] liftOf) {
    public static final Lift START = new Lift("start", 0, Map.of());

    /** Returns that of a body which is all there from the start. */
    public static Construction none(int elements) {
        return new Construction(List.of(START), new int[elements]);
    }

    public boolean hasPours() {
        return lifts.size() > 1;
    }

    public double[] times() {
        return lifts.stream().mapToDouble(Lift::time).toArray();
    }

    /** Returns the elements of each lift. */
    public int[][] elementsByLift() {
        List<IntStream.Builder> members =
                Stream.generate(IntStream::builder).limit(lifts.size()).toList();
        IntStream.range(0, liftOf.length)
                .forEach(element -> members.get(liftOf[element]).add(element));
        return members.stream().map(each -> each.build().toArray()).toArray(int[][]::new);
    }

    /** Returns how many lifts are there just after a time. */
    public int liftsAfter(double time) {
        return (int) lifts.stream()
                .filter(lift -> lift.time() <= time * (1 + TimeFunction.SAME))
                .count();
    }

    /** Returns a value that jumps at every pour, so that steps land there and start anew. */
    Optional<TimeFunction> asLoad() {
        return hasPours() ? Optional.of(Deadline.afterEach(times(), 0)) : Optional.empty();
    }
}
