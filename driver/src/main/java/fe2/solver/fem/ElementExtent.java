package fe2.solver.fem;

import fe2.model.mesh.Bounds;
import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Span;
import fe2.model.values.TimeRule;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some elements or faces of a mesh, over which loads are integrated. */
final class ElementExtent implements Discretization.Extent {
    /** The elements whose shares are in memory together, and those that one thread takes at once. */
    private static final int AT_ONCE = 1 << 15;

    private static final int PIECE = 64;

    private final Mesh mesh;
    private final List<Element> elements;
    private final boolean lumps;
    private int @Nullable [] nodes;

    /** Takes whether a second-order element must share its integral out as its storage is lumped. */
    ElementExtent(Mesh mesh, List<Element> elements, boolean lumps) {
        this.mesh = mesh;
        this.elements = elements;
        this.lumps = lumps;
    }

    @Override
    public int[] nodes() {
        if (nodes == null) {
            BitSet reached = new BitSet();
            elements.forEach(element -> Arrays.stream(element.nodes()).forEach(reached::set));
            nodes = reached.stream().toArray();
        }
        return nodes;
    }

    @Override
    public double[] shares(Load density, Span span) {
        int[] all = nodes();
        Locus box = Locus.of(Bounds.of(mesh.position(), all));
        TimeRule inTime = new TimeRule(density, span, box);
        double bound = density.over(
                        span.first().probe(),
                        Math.max(span.first().probe(), span.last().probe()),
                        box)
                .value()
                .magnitude();
        double[] sums = new double[all.length];
        for (int first = 0; first < elements.size(); first += AT_ONCE) {
            List<Element> some = elements.subList(first, Math.min(elements.size(), first + AT_ONCE));
            double[][] each = new double[some.size()][];
            Parallel.ranges(
                    each.length,
                    PIECE,
                    (from, end) -> IntStream.range(from, end)
                            .forEach(e -> each[e] =
                                    sharesOf(some.get(e), density, inTime, Double.isFinite(bound) ? bound : 0)));
            for (int e = 0; e < each.length; e++) {
                for (int a = 0; a < each[e].length; a++) {
                    sums[Arrays.binarySearch(all, some.get(e).nodes()[a])] += mesh.thickness() * each[e][a];
                }
            }
        }
        return sums;
    }

    private double[] sharesOf(Element element, Load density, TimeRule inTime, double largest) {
        double[] shares = new Cubature(element.type(), mesh.map(element), inTime, largest)
                .shares(density, Bounds.of(mesh.position(), element.nodes()));
        if (!lumps || element.type().order() == 1) {
            return shares;
        }
        double[] volumes = mesh.map(element).lumpedVolumes();
        double mean = Arrays.stream(shares).sum() / Arrays.stream(volumes).sum();
        return Arrays.stream(volumes).map(volume -> mean * volume).toArray();
    }
}
