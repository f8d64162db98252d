package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mesh in metres. Every node belongs to an element, and every element has a positive volume. Its indexes are made when they are
 * first needed, and then serve everyone.
 */
public final class Mesh {
    private final int dimension;
    private final Embedding embedding;
    private final double[] position;
    private final List<Element> elements;
    private final Map<String, int[]> regions;
    private final Map<String, List<Element>> boundaries;
    private volatile @Nullable Neighbours neighbours;
    private volatile @Nullable Locator locator;

    public Mesh(
            int dimension,
            Embedding embedding,
            double[] position,
            List<Element> elements,
            Map<String, int[]> regions,
            Map<String, List<Element>> boundaries) {
        this.dimension = dimension;
        this.embedding = embedding;
        this.position = position;
        this.elements = elements;
        this.regions = regions;
        this.boundaries = boundaries;
    }

    public int dimension() {
        return dimension;
    }

    public Embedding embedding() {
        return embedding;
    }

    /** Returns three coordinates for each node. */
    public double[] position() {
        return position;
    }

    public List<Element> elements() {
        return elements;
    }

    /** Returns the numbers of the elements under each name. */
    public Map<String, int[]> regions() {
        return regions;
    }

    /** Returns the faces under each name, or else its lines or points; none if they do not lie on the body. */
    public Map<String, List<Element>> boundaries() {
        return boundaries;
    }

    public Neighbours neighbours() {
        Neighbours known = neighbours;
        if (known == null) {
            known = new Neighbours(this);
            neighbours = known;
        }
        return known;
    }

    public Locator locator() {
        Locator known = locator;
        if (known == null) {
            known = new Locator(this);
            locator = known;
        }
        return known;
    }

    public int nodes() {
        return position.length / 3;
    }

    public ElementMap map(Element element) {
        return new ElementMap(element, position, embedding.revolved());
    }

    /** Returns what the sizes of a {@link #map} are multiplied by to be those in the body. */
    public double thickness() {
        return embedding.thickness();
    }

    /** Returns whether a boundary has points or, in 3D, lines, which have no area. */
    public boolean isThin(String boundary) {
        return boundaries.getOrDefault(boundary, List.of()).stream()
                .anyMatch(piece -> piece.type().shape().dimension() < dimension - 1);
    }

    /** Returns whether a boundary of a revolved section has an edge on the axis, which sweeps no area. */
    public boolean liesOnAxis(String boundary) {
        double near = embedding.revolved() ? 1e-9 * bounds().diagonal() : Double.NEGATIVE_INFINITY;
        return boundaries.getOrDefault(boundary, List.of()).stream()
                .anyMatch(piece -> Arrays.stream(piece.nodes()).allMatch(node -> position[3 * node] <= near));
    }

    /** Returns the mean of an element's nodes. */
    public double[] centre(Element element) {
        return Points.mean(Arrays.stream(element.nodes())
                .mapToObj(node -> Points.at(position, node))
                .toList());
    }

    /** Returns how far an element reaches along a unit vector. */
    public double extent(Element element, double[] direction) {
        DoubleSummaryStatistics along = Arrays.stream(element.nodes())
                .mapToDouble(node -> Points.dot(direction, Points.at(position, node)))
                .summaryStatistics();
        return along.getMax() - along.getMin();
    }

    /** Returns the smallest box around some elements, of which there must be at least one. */
    public Bounds bounds(int[] some) {
        return Bounds.of(
                position,
                Arrays.stream(some)
                        .flatMap(element -> Arrays.stream(elements.get(element).nodes()))
                        .distinct()
                        .toArray());
    }

    public Bounds bounds() {
        return Bounds.of(position, IntStream.range(0, nodes()).toArray());
    }
}
