package fe2.model.mesh;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A mesh in metres. Every node belongs to an element, and every element has a positive volume.
 *
 * @param thickness the depth of a 2D mesh; 1 in 3D
 * @param position three coordinates for each node
 * @param regions the numbers of the elements under each name
 * @param boundaries the faces under each name
 */
public record Mesh(
        int dimension,
        double thickness,
        double[] position,
        List<Element> elements,
        Map<String, int[]> regions,
        Map<String, List<Element>> boundaries) {

    public int nodes() {
        return position.length / 3;
    }

    public ElementMap map(Element element) {
        return new ElementMap(element, position);
    }

    public Bounds bounds() {
        return Bounds.of(position, IntStream.range(0, nodes()).toArray());
    }
}
