package fe2.solver.discrete;

import fe2.lattice.Points;
import fe2.lattice.Simplex;
import fe2.model.mesh.Bounds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a domain leaves of one control volume.
 *
 * @param centre a point of it that is inside the domain
 * @param faceShares the share of each face of the simplex that is inside
 * @param contacts where it meets the boundaries that the case names
 */
record CutVolume(double volume, double[] centre, double[] faceShares, List<Contact> contacts) {
    private static final double[] WHOLE_FACES = {1, 1, 1, 1};
    /** Less of a control volume than this share is rounding error. */
    private static final double NOTHING = 1e-12;

    /**
     * A boundary at a control volume.
     *
     * @param area the part of the boundary that closes the volume; zero if only its node lies beyond it
     * @param foot the point of the boundary's plane that is nearest to the node
     * @param depth how far the node is inside that plane; negative beyond it
     */
    record Contact(int boundary, double area, double[] foot, double depth) {}

    /** Cuts a simplex by the planes of the facets near it, and keeps the pieces whose centres are inside. */
    static Optional<CutVolume> of(Simplex simplex, double[] node, Domain domain) {
        double[] lift = {0, 0, simplex.dimension() == 2 ? 0.5 : 0};
        List<double[]> corners = Stream.of(simplex.corners())
                .map(corner -> Points.plus(corner, 1, lift))
                .toList();
        Bounds box = Bounds.around(Stream.concat(corners.stream(), Stream.of(Points.plus(node, 1, lift)))
                .toList());
        List<Domain.Facet> facets = domain.facetsIn(box);
        List<Plane> caps = domain.capsIn(box);
        if (facets.isEmpty() && caps.isEmpty()) {
            double[] centre = Points.mean(corners);
            return domain.contains(centre)
                    ? Optional.of(new CutVolume(simplex.volume(), centre, WHOLE_FACES, List.of()))
                    : Optional.empty();
        }
        List<Solid> inside = pieces(simplex, facets, caps, 1e-12 * box.diagonal()).stream()
                .filter(piece -> domain.contains(piece.centre()))
                .toList();
        double volume = inside.stream().mapToDouble(Solid::volume).sum();
        if (volume <= NOTHING * simplex.volume()) {
            return Optional.empty();
        }
        double[] shares = new double[corners.size()];
        inside.stream()
                .flatMap(piece -> piece.faces().stream())
                .filter(face -> face.label() != Solid.NO_CONDUIT)
                .forEach(face -> shares[face.label()] +=
                        Plane.area(face.corners()) / Points.length(simplex.faceVector(face.label())));
        double[] centre = inside.stream()
                .max(Comparator.comparingDouble(Solid::volume))
                .orElseThrow()
                .centre();
        return Optional.of(new CutVolume(volume, centre, shares, contacts(simplex, node, centre, facets, domain)));
    }

    private static List<Solid> pieces(Simplex simplex, List<Domain.Facet> facets, List<Plane> caps, double tolerance) {
        List<Solid> pieces = List.of(Solid.of(simplex));
        for (Plane cap : caps) {
            pieces = pieces.stream()
                    .flatMap(piece -> piece.split(cap, tolerance).stream())
                    .toList();
        }
        for (Domain.Facet facet : facets) {
            Bounds reach = Bounds.around(facet.corners());
            pieces = pieces.stream()
                    .flatMap(piece -> Bounds.around(piece.corners()).meets(reach)
                            ? piece.split(facet.plane(), tolerance).stream()
                            : Stream.of(piece))
                    .toList();
        }
        return pieces;
    }

    /** The facets of one boundary act as one, at their mean depth by conductance. */
    private static List<Contact> contacts(
            Simplex simplex, double[] node, double[] centre, List<Domain.Facet> facets, Domain domain) {
        double[] lifted = {node[0], node[1], simplex.dimension() == 2 ? centre[2] : node[2]};
        Bounds way = Bounds.around(List.of(centre, lifted));
        Map<Integer, Contact> contacts = new TreeMap<>();
        for (Domain.Facet facet : facets) {
            double area = facet.boundaries().isEmpty() ? 0 : areaWithin(simplex, facet);
            double depth = -facet.plane().height(lifted);
            boolean beyond = depth < 0
                    && facet.plane().height(centre) < 0
                    && way.meets(Bounds.around(facet.corners()))
                    && !domain.contains(lifted);
            for (int boundary : area > 0 || beyond ? facet.boundaries() : List.<Integer>of()) {
                contacts.merge(
                        boundary,
                        new Contact(
                                boundary,
                                area,
                                Points.plus(node, depth, facet.plane().normal()),
                                depth),
                        CutVolume::merged);
            }
        }
        return List.copyOf(contacts.values());
    }

    private static Contact merged(Contact a, Contact b) {
        Contact nearer = a.depth < b.depth ? a : b;
        double area = a.area + b.area;
        return new Contact(
                a.boundary,
                area,
                nearer.foot,
                nearer.depth > 0 ? area / (a.area / a.depth + b.area / b.depth) : nearer.depth);
    }

    private static double areaWithin(Simplex simplex, Domain.Facet facet) {
        List<double[]> polygon = facet.corners();
        for (int corner = 0; corner <= simplex.dimension(); corner++) {
            polygon = Plane.through(simplex.face(corner)[0], simplex.faceVector(corner))
                    .clip(polygon, new ArrayList<>());
        }
        return Plane.area(polygon);
    }
}
