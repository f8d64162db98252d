package fe2.solver.discrete;

import fe2.lattice.Points;
import fe2.lattice.Simplex;
import fe2.model.mesh.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** A convex polyhedron. A 2D control volume is one too: a prism from z = 0 to z = 1. */
record Solid(List<Face> faces) {
    /** The label of a face that belongs to no conduit. */
    static final int NO_CONDUIT = -1;

    /** A convex polygon, labelled with the corner of the simplex that lies opposite it. */
    record Face(List<double[]> corners, int label) {}

    static Solid of(Simplex simplex) {
        List<Face> faces = new ArrayList<>();
        for (int corner = 0; corner <= simplex.dimension(); corner++) {
            double[][] face = simplex.face(corner);
            faces.add(new Face(
                    simplex.dimension() == 3
                            ? List.of(face)
                            : List.of(face[0], face[1], raised(face[1]), raised(face[0])),
                    corner));
        }
        if (simplex.dimension() == 2) {
            faces.add(new Face(List.of(simplex.corners()), NO_CONDUIT));
            faces.add(new Face(Stream.of(simplex.corners()).map(Solid::raised).toList(), NO_CONDUIT));
        }
        return new Solid(faces);
    }

    List<double[]> corners() {
        return faces.stream().flatMap(face -> face.corners.stream()).toList();
    }

    /** Returns a point inside. */
    double[] centre() {
        return Points.mean(corners());
    }

    double volume() {
        double[] centre = centre();
        return faces.stream()
                .mapToDouble(face ->
                        Math.abs(Points.dot(Plane.areaVector(face.corners), Points.minus(face.corners.get(0), centre)))
                                / 3)
                .sum();
    }

    /** Returns the two sides of a plane that passes through this solid by more than a tolerance, or else this. */
    List<Solid> split(Plane plane, double tolerance) {
        DoubleSummaryStatistics heights =
                corners().stream().mapToDouble(plane::height).summaryStatistics();
        return heights.getMin() < -tolerance && heights.getMax() > tolerance
                ? List.of(below(plane), below(plane.flipped()))
                : List.of(this);
    }

    private Solid below(Plane plane) {
        List<double[]> cuts = new ArrayList<>();
        List<Face> kept = new ArrayList<>();
        for (Face face : faces) {
            List<double[]> corners = plane.clip(face.corners, cuts);
            if (corners.size() >= 3) {
                kept.add(new Face(corners, face.label));
            }
        }
        kept.add(new Face(
                Arrays.stream(Outline.loop(cuts, plane.normal()))
                        .mapToObj(cuts::get)
                        .toList(),
                NO_CONDUIT));
        return new Solid(kept);
    }

    private static double[] raised(double[] point) {
        return new double[] {point[0], point[1], 1};
    }
}
