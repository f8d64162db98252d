package fe2.output.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The lowest, the mean and the highest value of a curve in each year. Drawn as a line, a century of seasons is a solid block. */
public final class Envelope {
    public static final double YEAR = 31_557_600;

    /** With more turns than this, a curve cannot be followed in a chart. */
    private static final int MOST_TURNS = 40;

    private static final class Year {
        final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        double integral;
        double seconds;
    }

    private final Map<Long, Year> years = new TreeMap<>();
    private double time;
    private double value = Double.NaN;
    private double direction;
    private int turns;

    /** Takes the points in the order of their times. */
    public void add(double nextTime, double next) {
        if (!Double.isNaN(next)) {
            Year year = years.computeIfAbsent((long) Math.ceil(nextTime / YEAR) - 1, key -> new Year());
            year.range.accept(next);
            year.integral += (nextTime - time) * (Double.isNaN(value) ? next : (value + next) / 2);
            year.seconds += nextTime - time;
            turns += (next - value) * direction < 0 ? 1 : 0;
            direction = next == value ? direction : next - value;
        }
        time = nextTime;
        value = next;
    }

    /** Returns whether the curve swings too often for a line, and has enough points in each of enough years for an envelope. */
    public boolean isNeeded() {
        return turns > MOST_TURNS
                && years.size() >= 10
                && years.values().stream()
                                .mapToLong(year -> year.range.getCount())
                                .sum()
                        >= 4L * years.size();
    }

    /** Adds it to a chart whose x is in years. A last year that is not whole is left out, since it lacks some seasons. */
    public void addTo(Chart chart, String name) {
        List<Map.Entry<Long, Year>> whole = years.entrySet().stream()
                .filter(year -> (year.getKey() + 0.99) * YEAR < time)
                .toList();
        Function<ToDoubleFunction<Year>, double[]> each = figure ->
                whole.stream().map(Map.Entry::getValue).mapToDouble(figure).toArray();
        double[] middles =
                whole.stream().mapToDouble(year -> year.getKey() + 0.5).toArray();
        chart.add(name, middles, each.apply(year -> year.integral / year.seconds))
                .addBand("", middles, each.apply(year -> year.range.getMin()), each.apply(year -> year.range.getMax()));
    }
}
