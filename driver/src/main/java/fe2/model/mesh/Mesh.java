package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A mesh in metres. Every node belongs to an element, and every element has a positive volume.
 *
 * @param position three coordinates for each node
 * @param regions the numbers of the elements under each name
 * @param boundaries the faces under each name, or else its lines or points; none if they do not lie on the body
 */
public record Mesh(
        int dimension,
        Embedding embedding,
        double[] position,
        List<Element> elements,
        Map<String, int[]> regions,
        Map<String, List<Element>> boundaries) {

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
