package fe2.model.mesh;

import fe2.lattice.Components;
import fe2.lattice.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a mesh is not one body, although it may look like one. */
public final class Seams {
    /**
     * How far beyond a face another element is looked for, relative to the way from the element's centre to the face.
     */
    private static final double BEYOND = 0.03;

    private Seams() {}

    /** Returns the centres of the faces that touch or overlap another element without sharing their nodes with it. */
    public static List<double[]> unjoinedFaces(Mesh mesh) {
        Neighbours neighbours = new Neighbours(mesh);
        Locator locator = new Locator(mesh);
        return IntStream.range(0, mesh.elements().size())
                .parallel()
                .boxed()
                .flatMap(number -> {
                    Element element = mesh.elements().get(number);
                    return Outline.faces(element.type()).stream()
                            .filter(face -> neighbours.across(number, face) == Neighbours.NONE)
                            .filter(face -> locator.find(beyond(mesh, element, face, BEYOND))
                                    .filter(hit -> hit.element() != number)
                                    .isPresent())
                            .map(face -> beyond(mesh, element, face, 0));
                })
                .toList();
    }

    /** Returns for each of so many nodes the node that stands for all those that some elements connect it to. */
    public static int[] parts(int nodes, List<Element> elements) {
        Components parts = new Components(nodes);
        elements.forEach(
                element -> Arrays.stream(element.nodes()).forEach(node -> parts.join(node, element.nodes()[0])));
        return IntStream.range(0, nodes).map(parts::root).toArray();
    }

    private static double[] beyond(Mesh mesh, Element element, int[] face, double share) {
        ElementType type = element.type();
        double[] centre = Points.mean(Arrays.stream(face).mapToObj(type::node).toList());
        return mesh.map(element)
                .position(type.basis(Points.plus(
                        centre, share, Points.minus(centre, type.shape().centre()))));
    }
}
