package fe2.model;

import fe2.law.Field;
import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.model.mesh.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the faces on which a condition acts, and when it does. */
public final class BoundaryFaces {
    /** A face, on which a condition acts from the pour of one lift until that of another. */
    public record Face(Element shape, int since, int until) {
        /** Returns whether it acts while so many lifts are there. */
        public boolean isOpen(int lifts) {
            return since < lifts && until >= lifts;
        }
    }

    private static final int FOR_EVER = Integer.MAX_VALUE;

    private final Case model;
    private final Mesh mesh;
    private final Neighbours neighbours;
    private final int[] liftOf;

    public BoundaryFaces(Case model) {
        this.model = model;
        mesh = model.mesh();
        neighbours = mesh.neighbours();
        liftOf = model.construction().liftOf();
    }

    /**
     * A condition acts on a face once an element that has the face and the field is there. That of the air or the water ends
     * when it is covered.
     */
    public List<Face> of(Boundary boundary, Field field) {
        boolean ends = Optional.ofNullable(boundary.conditions().get(field))
                .filter(condition -> condition.needsOpenFace(field))
                .isPresent();
        return boundary.exposed()
                ? exposed(field)
                : of(boundary.name(), field).stream()
                        .map(face -> ends
                                ? new Face(
                                        face.shape,
                                        face.since,
                                        coveringLift(face).orElse(FOR_EVER))
                                : face)
                        .toList();
    }

    /** Returns the lift that is poured onto a face later, if there is one. Points and lines have no side that could be covered. */
    public OptionalInt coveringLift(Face face) {
        return face.shape.type().shape().dimension() < mesh.dimension() - 1
                ? OptionalInt.empty()
                : Arrays.stream(neighbours.containing(face.shape.nodes()))
                        .map(element -> liftOf[element])
                        .filter(lift -> lift > face.since)
                        .max();
    }

    /** Returns the faces of a group of the mesh that have a field. */
    public List<Face> of(String group, Field field) {
        IntPredicate hasField = model.having(field);
        return shapesOf(group)
                .flatMap(shape -> {
                    // The elements at its nodes stand in for a face that is not exactly one of an element.
                    int[] owners = neighbours.containing(shape.nodes());
                    IntStream near = owners.length > 0 ? Arrays.stream(owners) : neighbours.at(shape.nodes()[0]);
                    return near.filter(hasField).map(element -> liftOf[element]).min().stream()
                            .mapToObj(since -> new Face(shape, since, FOR_EVER));
                })
                .toList();
    }

    /** A boundary of the mesh that has a condition for the field keeps its faces to itself. */
    private List<Face> exposed(Field field) {
        Set<List<Integer>> named = model.boundaries().stream()
                .filter(boundary -> !boundary.exposed() && boundary.conditions().containsKey(field))
                .flatMap(boundary -> shapesOf(boundary.name()))
                .map(shape -> Outline.key(shape))
                .collect(Collectors.toSet());
        List<Face> faces = new ArrayList<>();
        for (int number :
                IntStream.range(0, liftOf.length).filter(model.having(field)).toArray()) {
            Element element = mesh.elements().get(number);
            for (int[] face : Outline.faces(element.type())) {
                int other = neighbours.across(number, face);
                if (other != Neighbours.NONE && liftOf[other] > liftOf[number]) {
                    Outline.flatPieces(element, face).stream()
                            .filter(shape -> !named.contains(Outline.key(shape)))
                            .forEach(shape -> faces.add(new Face(shape, liftOf[number], liftOf[other])));
                }
            }
        }
        return faces;
    }

    private Stream<Element> shapesOf(String group) {
        return mesh.boundaries().getOrDefault(group, List.of()).stream();
    }
}
