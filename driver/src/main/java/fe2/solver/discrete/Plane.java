package fe2.solver.discrete;

import fe2.lattice.Points;
import java.util.ArrayList;
import java.util.List;

/** The points x with normal · x = offset. The normal has unit length. */
record Plane(double[] normal, double offset) {
    static Plane through(double[] point, double[] direction) {
        double[] normal = Points.times(direction, 1 / Points.length(direction));
        return new Plane(normal, Points.dot(normal, point));
    }

    /** Returns the distance of a point, which is positive on the side that the normal points to. */
    double height(double[] point) {
        return Points.dot(normal, point) - offset;
    }

    Plane flipped() {
        return new Plane(Points.times(normal, -1), -offset);
    }

    /** Returns the part of a convex polygon below this plane, and adds the corners that the cut makes to a list. */
    List<double[]> clip(List<double[]> polygon, List<double[]> cuts) {
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            double[] a = polygon.get(i);
            double[] b = polygon.get((i + 1) % polygon.size());
            if (height(a) <= 0) {
                kept.add(a);
            }
            if ((height(a) <= 0) != (height(b) <= 0)) {
                kept.add(Points.plus(a, height(a) / (height(a) - height(b)), Points.minus(b, a)));
                cuts.add(kept.get(kept.size() - 1));
            }
        }
        return kept;
    }

    static double area(List<double[]> polygon) {
        return Points.length(areaVector(polygon));
    }

    static double[] areaVector(List<double[]> polygon) {
        double[] sum = new double[3];
        for (int i = 2; i < polygon.size(); i++) {
            sum = Points.plus(
                    sum,
                    0.5,
                    Points.cross(
                            Points.minus(polygon.get(i - 1), polygon.get(0)),
                            Points.minus(polygon.get(i), polygon.get(0))));
        }
        return sum;
    }
}
