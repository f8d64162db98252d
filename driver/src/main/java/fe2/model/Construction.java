package fe2.model;

import fe2.model.values.Moment;
import java.util.List;
import java.util.Map;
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
                .filter(lift -> Moment.after(time).isPast(lift.time()))
                .count();
    }
}
