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
import java.util.stream.Stream;

/**
 * A value that another program has computed on meshes of its own. It is linear between their times, and constant
 * outside them.
 *
 * @param frames for each time, the pieces that cover the body then
 * @param means the mean of the numbers at each time
 * @param source how the case states it
 */
public record MeshField(List<List<Piece>> frames, Polyline means, Quantity quantity, Entry source)
        implements TimeFunction {
    /** A mesh, which remembers where it has found the sites that are still in use. A section holds for every z. */
    public static final class Geometry {
        private final Mesh mesh;
        private final Locator locator;
        private final Map<double[], Optional<Locator.Hit>> found = Collections.synchronizedMap(new WeakHashMap<>());

        public Geometry(Mesh mesh) {
            this.mesh = mesh;
            locator = mesh.locator();
        }

        public Mesh mesh() {
            return mesh;
        }

        private Optional<Locator.Hit> find(double[] point) {
            return found.computeIfAbsent(
                    point, key -> locator.find(mesh.dimension() == 2 ? new double[] {point[0], point[1], 0} : point));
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

    @Override
    public double at(double time) {
        return means.at(time);
    }

    @Override
    public double at(double time, Site site) {
        double[] times = means.times();
        int found = Arrays.binarySearch(times, time);
        int next = found >= 0 ? found : Math.min(-found - 1, times.length - 1);
        double later = at(next, site);
        return next == 0 || time >= times[next]
                ? later
                : later + (times[next] - time) / (times[next] - times[next - 1]) * (at(next - 1, site) - later);
    }

    @Override
    public double nextChange(double time) {
        return means.nextChange(time);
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
