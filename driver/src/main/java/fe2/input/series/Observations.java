package fe2.input.series;

import fe2.base.text.Place;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/** The rows of a record as columns of numbers, which the steps of reading mend in place. */
final class Observations {
    final String source;

    /** Each time as the record's clock shows it, and that clock's offset; see {@link Stamp}. */
    double[] local = new double[16];

    float[] offset = new float[16];

    /** In SI, or NaN where a value is missing. */
    double[] value = new double[16];

    int[] line = new int[16];
    int count;

    /** How many rows were passed over, for each reason. */
    final Map<String, Integer> skipped = new LinkedHashMap<>();

    Observations(String source) {
        this.source = source;
    }

    void add(Stamp stamp, double number, Place place) {
        if (count == line.length) {
            int room = count + count / 2;
            local = Arrays.copyOf(local, room);
            offset = Arrays.copyOf(offset, room);
            value = Arrays.copyOf(value, room);
            line = Arrays.copyOf(line, room);
        }
        local[count] = stamp.local();
        offset[count] = (float) stamp.offset();
        value[count] = number;
        line[count++] = (int) place.line();
    }

    void noteSkipped(String reason) {
        skipped.merge(reason, 1, Integer::sum);
    }

    Stamp stamp(int row) {
        return new Stamp(local[row], offset[row]);
    }

    /** Returns the seconds from the row before. */
    double interval(int row) {
        return stamp(row).instant() - stamp(row - 1).instant();
    }

    Place place(int row) {
        return new Place(source, line[row]);
    }

    /** Returns the rows that have a value. */
    IntStream valued() {
        return IntStream.range(0, count).filter(row -> !Double.isNaN(value[row]));
    }

    void reverse() {
        ArrayUtils.reverse(local, 0, count);
        ArrayUtils.reverse(offset, 0, count);
        ArrayUtils.reverse(value, 0, count);
        ArrayUtils.reverse(line, 0, count);
    }

    /** Returns the lower median, or NaN of no numbers. */
    static double median(DoubleStream numbers) {
        double[] all = numbers.toArray();
        Arrays.sort(all);
        return all.length == 0 ? Double.NaN : all[(all.length - 1) / 2];
    }
}
