package fe2.input.meshes;

import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.model.mesh.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A boundary that a file gives by its nodes alone. It is the faces on the surface that have all their nodes in the set. Nodes that those
 * leave over make faces inside the body, and what is left then are points.
 *
 * @param skinOnly whether just the faces on the surface are meant
 */
record NodeSet(String name, int[] nodes, boolean skinOnly) {
    /** Takes the number in the mesh of each node of the file. A boundary of elements keeps its name. */
    static void addBoundaries(List<NodeSet> sets, int[] numberOf, Mesh mesh) {
        if (!sets.isEmpty()) {
            Neighbours neighbours = mesh.neighbours();
            sets.forEach(
                    set -> mesh.boundaries().computeIfAbsent(set.name, name -> set.pieces(numberOf, mesh, neighbours)));
        }
    }

    private List<Element> pieces(int[] numberOf, Mesh mesh, Neighbours neighbours) {
        BitSet members = new BitSet();
        Arrays.stream(nodes)
                .map(node -> numberOf[node])
                .filter(node -> node >= 0)
                .forEach(members::set);
        BitSet left = (BitSet) members.clone();
        List<Element> pieces = new ArrayList<>();
        for (boolean outer : skinOnly ? List.of(true) : List.of(true, false)) {
            List<Element> faces = new ArrayList<>();
            left.stream().flatMap(neighbours::at).distinct().sorted().forEach(number -> {
                Element element = mesh.elements().get(number);
                Outline.faces(element.type()).stream()
                        .filter(face -> Arrays.stream(face).allMatch(node -> members.get(element.nodes()[node])))
                        .filter(face -> Arrays.stream(face).anyMatch(node -> left.get(element.nodes()[node])))
                        .filter(face -> outer
                                ? neighbours.across(number, face) == Neighbours.NONE
                                : neighbours.across(number, face) > number)
                        .forEach(face -> faces.add(Outline.asElement(element, face)));
            });
            faces.forEach(face -> Arrays.stream(face.nodes()).forEach(left::clear));
            pieces.addAll(faces);
        }
        left.stream()
                .filter(node -> !skinOnly)
                .forEach(node -> pieces.add(new Element(ElementType.POINT1, new int[] {node})));
        return pieces;
    }
}
