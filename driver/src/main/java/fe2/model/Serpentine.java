package fe2.model;

import fe2.model.mesh.Bounds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A pipe that winds over a level plane, with its legs a spacing apart, and half a spacing from the faces at their ends.
 *
 * @param up the vertical axis
 * @param along the axis of the legs in 3D. In 2D they cross the section
 */
public record Serpentine(double spacing, int up, int along, int dimension) {
    private static final int SAMPLES = 400;

    /**
     * Returns the corners at a height within some bounds, or in 2D the crossings. None are returned if there is no
     * room.
     */
    public List<double[]> path(Bounds bounds, double height, Predicate<double[]> isInside) {
        int across = dimension == 2 ? 1 - up : 3 - up - along;
        double[] origin = bounds.low().clone();
        origin[up] = height;
        List<double[]> path = new ArrayList<>();
        if (dimension == 2) {
            for (double[] span : spans(origin, across, bounds, isInside)) {
                positions(span).forEach(position -> path.add(moved(origin, across, position)));
            }
            return path;
        }
        for (double position : positions(new double[] {bounds.low()[across], bounds.high()[across]})
                .toArray()) {
            double[] start = moved(origin, across, position);
            spans(start, along, bounds, isInside).stream()
                    .max(Comparator.comparingDouble(span -> span[1] - span[0]))
                    .ifPresent(span -> {
                        double margin = Math.min(spacing / 2, (span[1] - span[0]) / 4);
                        List<double[]> ends =
                                List.of(moved(start, along, span[0] + margin), moved(start, along, span[1] - margin));
                        int first = path.size() / 2 % 2;
                        path.addAll(List.of(ends.get(first), ends.get(1 - first)));
                    });
        }
        return path;
    }

    private DoubleStream positions(double[] span) {
        int count = (int) Math.max(1, Math.round((span[1] - span[0]) / spacing));
        return IntStream.range(0, count).mapToDouble(i -> (span[0] + span[1]) / 2 + (i - (count - 1) / 2.0) * spacing);
    }

    /** Returns where a line along an axis enters and leaves. */
    private static List<double[]> spans(double[] origin, int axis, Bounds bounds, Predicate<double[]> isInside) {
        DoublePredicate inside = position -> position >= bounds.low()[axis]
                && position <= bounds.high()[axis]
                && isInside.test(moved(origin, axis, position));
        double step = bounds.extent(axis) / SAMPLES;
        List<Double> borders = new ArrayList<>();
        for (int i = 0; i <= SAMPLES; i++) {
            double position = bounds.low()[axis] + (i + 0.5) * step;
            boolean was = borders.size() % 2 == 1;
            if (inside.test(position) != was) {
                double width = step / 2;
                position -= width;
                for (int halving = 0; halving < 30; halving++) {
                    width /= 2;
                    position += inside.test(position) == was ? width : -width;
                }
                borders.add(position);
            }
        }
        return IntStream.range(0, borders.size() / 2)
                .mapToObj(i -> new double[] {borders.get(2 * i), borders.get(2 * i + 1)})
                .toList();
    }

    private static double[] moved(double[] point, int axis, double position) {
        double[] moved = point.clone();
        moved[axis] = position;
        return moved;
    }
}
