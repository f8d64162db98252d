package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds where flat faces stand for a curved surface, or for a curved border between regions. */
public final class Facets {
    /** The cosines of the least and of the largest angle between two facets: a fifth of a degree, and just over an eighth of a turn. */
    private static final double FLAT = Math.cos(Math.toRadians(0.2));

    private static final double CORNER = Math.cos(Math.toRadians(46));

    /** A flat face, with its outward normal, and a key for what lies on its two sides. */
    private record Face(int[] corners, double[] normal, List<Integer> sides) {}

    private Facets() {}

    /** Returns the centre of a face from which the surface turns gently away at every corner, if there is one. */
    public static Optional<double[]> find(Mesh mesh) {
        List<Face> faces = flatFaces(mesh);
        Map<List<Object>, List<Face>> atCorner = new HashMap<>();
        faces.forEach(face -> Arrays.stream(face.corners)
                .forEach(node -> atCorner.computeIfAbsent(List.of(node, face.sides), key -> new ArrayList<>())
                        .add(face)));
        return faces.stream()
                .filter(face -> Arrays.stream(face.corners)
                        .allMatch(node -> atCorner.getOrDefault(List.of(node, face.sides), List.of()).stream()
                                .mapToDouble(other -> Points.dot(face.normal, other.normal))
                                .anyMatch(cosine -> cosine < FLAT && cosine > CORNER)))
                .map(face -> Points.mean(positions(mesh, face.corners)))
                .findFirst();
    }

    private static List<Face> flatFaces(Mesh mesh) {
        int[] regionsOf = new int[mesh.elements().size()];
        mesh.regions()
                .forEach((name, members) ->
                        Arrays.stream(members).forEach(element -> regionsOf[element] += name.hashCode()));
        List<Face> faces = new ArrayList<>();
        for (int number = 0; number < regionsOf.length; number++) {
            Element element = mesh.elements().get(number);
            for (int[] face : Outline.faces(element.type())) {
                int other = mesh.neighbours().across(number, face);
                if (other == Neighbours.NONE || regionsOf[other] != regionsOf[number]) {
                    flat(
                                    mesh,
                                    element,
                                    face,
                                    other == Neighbours.NONE ? List.of() : List.of(regionsOf[number], regionsOf[other]))
                            .ifPresent(faces::add);
                }
            }
        }
        return faces;
    }

    /** A face of second order whose middle nodes leave its plane is curved itself, and stays so when it is refined. */
    private static Optional<Face> flat(Mesh mesh, Element element, int[] face, List<Integer> sides) {
        int[] corners = Arrays.stream(face)
                .filter(node -> node < element.type().shape().cornerCount())
                .map(node -> element.nodes()[node])
                .toArray();
        List<double[]> at = positions(mesh, corners);
        double[] first = Points.minus(at.get(at.size() / 2), at.get(0));
        double[] across = Points.cross(
                first, at.size() == 2 ? new double[] {0, 0, 1} : Points.minus(at.get(at.size() - 1), at.get(1)));
        double[] normal = Points.times(across, 1 / Points.length(across));
        boolean curved = face.length > corners.length
                && Arrays.stream(face)
                        .mapToObj(node -> Points.at(mesh.position(), element.nodes()[node]))
                        .anyMatch(point -> Math.abs(Points.dot(normal, Points.minus(point, at.get(0))))
                                > 1e-4 * Points.length(first));
        return curved ? Optional.empty() : Optional.of(new Face(corners, normal, sides));
    }

    private static List<double[]> positions(Mesh mesh, int[] nodes) {
        return Arrays.stream(nodes)
                .mapToObj(node -> Points.at(mesh.position(), node))
                .toList();
    }
}
