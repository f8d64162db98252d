package fe2.input.series;

import fe2.base.text.Place;
import fe2.model.values.Polyline;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A record as it was understood.
 *
 * @param line its values in SI, at the seconds since time zero
 * @param lines the line of the file that each of those is from
 * @param step the usual interval between its rows, whether they have a value or not
 * @param length its duration with one interval after its last row, which is its period if it repeats
 * @param facts what "fe2 check" says of it
 */
record Series(Polyline line, int[] lines, String source, double step, double length, Map<String, Object> facts) {
    Place place(int point) {
        return new Place(source, lines[point]);
    }

    double interval(int point) {
        return line.times()[point] - line.times()[point - 1];
    }

    double usualInterval() {
        return Observations.median(IntStream.range(1, lines.length).mapToDouble(this::interval));
    }
}
