package fe2.model.values;

import fe2.base.text.Entry;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.lattice.Points;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A value that another program has computed on meshes of its own. It is linear between their times, and constant
 * outside them.
 *
 * @param frames for each time, the pieces that cover the body then
 * @param ranges the least and the largest of the numbers at each time
 * @param source how the case states it
 */
public record MeshField(
        List<List<Piece>> frames, double[] times, List<Interval> ranges, Quantity quantity, Entry source)
        implements Load {
    /** A mesh, which remembers where it has found the sites that are still in use. A section holds for every z. */
    public static final class Geometry {
        private final Mesh mesh;

        private final Map<double[], Optional<Locator.Hit>> found = Collections.synchronizedMap(new WeakHashMap<>());

        public Geometry(Mesh mesh) {
            this.mesh = mesh;
        }

        public Mesh mesh() {
            return mesh;
        }

        private Optional<Locator.Hit> find(double[] point) {
            return found.computeIfAbsent(
                    point,
                    key -> mesh.locator().find(mesh.dimension() == 2 ? new double[] {point[0], point[1], 0} : point));
        }
    }

    /** A number for each node of a mesh, or for each element. */
    public record Piece(Geometry geometry, double[] numbers, boolean atNodes) {
        private double at(Locator.Hit hit) {
            if (!atNodes) {
                return numbers[hit.element()];
            }
            int[] nodes = geometry.mesh.elements().get(hit.element()).nodes();
            double sum = 0;
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int a = 0; a < nodes.length; a++) {
                sum += hit.basis().values()[a] * numbers[nodes[a]];
                low = Math.min(low, numbers[nodes[a]]);
                high = Math.max(high, numbers[nodes[a]]);
            }
            // A curved element, or rounding, must not make an opening negative.
            return low >= 0 ? Math.max(0, sum) : high <= 0 ? Math.min(0, sum) : sum;
        }
    }

    public static MeshField of(List<List<Piece>> frames, double[] times, Quantity quantity, Entry source) {
        List<Interval> ranges = frames.stream()
                .map(pieces -> pieces.stream()
                        .flatMapToDouble(piece -> Arrays.stream(piece.numbers))
                        .summaryStatistics())
                .map(numbers -> new Interval(numbers.getMin(), numbers.getMax()))
                .toList();
        return new MeshField(frames, times, ranges, quantity, source);
    }

    @Override
    public double at(Moment moment, Site site) {
        double time = moment.time();
        int found = Arrays.binarySearch(times, time);
        int next = found >= 0 ? found : Math.min(-found - 1, times.length - 1);
        double later = at(next, site);
        return next == 0 || time >= times[next]
                ? later
                : later + (times[next] - time) / (times[next] - times[next - 1]) * (at(next - 1, site) - later);
    }

    /** In a box, it may have any of the numbers of its files. */
    @Override
    public Enclosure over(double from, double to, Locus where) {
        int first = Math.max(0, Polyline.firstAfter(times, from) - 1);
        int end = Math.min(times.length, Polyline.firstAfter(times, to) + 1);
        if (where instanceof Site site) {
            return new Polyline(
                            Arrays.copyOfRange(times, first, end),
                            IntStream.range(first, end)
                                    .mapToDouble(frame -> at(frame, site))
                                    .toArray())
                    .over(from, to, site);
        }
        Interval slopes = IntStream.range(first + 1, end)
                .mapToObj(frame -> ranges.get(frame)
                        .plus(ranges.get(frame - 1).times(-1))
                        .times(1 / (times[frame] - times[frame - 1])))
                .reduce(Interval.ZERO, Interval::hull);
        return new Enclosure(
                ranges.subList(first, end).stream().reduce(Interval::hull).orElseThrow(), slopes, Interval.ZERO);
    }

    @Override
    public boolean variesInTime() {
        return times.length > 1;
    }

    @Override
    public boolean variesInSpace() {
        return true;
    }

    @Override
    public double nextEvent(double from, double to, Locus where) {
        return Polyline.firstLater(times, from);
    }

    /** Each frame counts by a hat that rises to one at its own time. */
    @Override
    public List<Summand> summands() {
        return IntStream.range(0, times.length)
                .mapToObj(frame -> {
                    int first = Math.max(0, frame - 1);
                    int end = Math.min(times.length, frame + 2);
                    return new Summand(
                            new MeshField(
                                    List.of(frames.get(frame)),
                                    new double[1],
                                    List.of(ranges.get(frame)),
                                    quantity,
                                    source),
                            new Polyline(
                                    Arrays.copyOfRange(times, first, end),
                                    IntStream.range(first, end)
                                            .mapToDouble(other -> other == frame ? 1 : 0)
                                            .toArray()));
                })
                .toList();
    }

    private double at(int frame, Site site) {
        for (Piece piece : frames.get(frame)) {
            Optional<Locator.Hit> hit = piece.geometry.find(site.position());
            if (hit.isPresent()) {
                double value = piece.at(hit.get());
                if (!quantity.range().contains(value)) {
                    throw source.error(source.name() + " is " + (float) value + " at " + Points.text(site.position(), 3)
                            + " m in " + source.get("file").text() + ", but must be "
                            + quantity.range().description());
                }
                return value;
            }
        }
        Bounds bounds = Bounds.around(frames.get(frame).stream()
                .map(piece -> piece.geometry.mesh.bounds())
                .flatMap(box -> Stream.of(box.low(), box.high()))
                .toList());
        throw source.error(Names.quoted(source.name()) + " is needed at " + Points.text(site.position(), 3)
                + " m, which is outside the mesh of " + source.get("file").text() + "; that reaches from "
                + Points.text(bounds.low(), 3) + " to " + Points.text(bounds.high(), 3) + " m");
    }
}
