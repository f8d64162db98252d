package fe2.solver.fem;

import fe2.lattice.Points;
import java.util.List;

/** The exact field of a pipe that gives off one watt in each metre, in an endless body of unit conductivity. */
record LineSources(List<double[][]> legs, int dimension) {
    /**
     * Returns the potential. Within about a core radius of an axis it levels off, at its value on a surface of that
     * radius.
     */
    double potential(double[] point, double core) {
        double sum = 0;
        for (double[][] leg : legs) {
            double[] offset = Points.minus(point, leg[0]);
            double length = Points.distance(leg[0], leg[1]);
            double along = Points.dot(offset, Points.minus(leg[1], leg[0])) / length;
            double[] across = Points.plus(offset, -along / length, Points.minus(leg[1], leg[0]));
            double radius = Math.sqrt(Points.dot(across, across) + core * core);
            sum += dimension == 2
                    ? -2 * StrictMath.log(radius)
                    : asinh(along / radius) + asinh((length - along) / radius);
        }
        return sum / (4 * Math.PI);
    }

    double distance(double[] point) {
        double nearest = Double.POSITIVE_INFINITY;
        for (double[][] leg : legs) {
            double[] span = Points.minus(leg[1], leg[0]);
            double share =
                    Math.max(0, Math.min(1, Points.dot(Points.minus(point, leg[0]), span) / Points.dot(span, span)));
            nearest = Math.min(nearest, Points.distance(point, Points.plus(leg[0], share, span)));
        }
        return nearest;
    }

    private static double asinh(double x) {
        return Math.copySign(StrictMath.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }
}
