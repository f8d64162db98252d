package fe2.lattice;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A triangle in the plane z = 0, or a tetrahedron. */
public record Simplex(double[][] corners) {
    private static final double[] UP = {0, 0, 1};

    public int dimension() {
        return corners.length - 1;
    }

    public Simplex moved(double[] by) {
        return new Simplex(
                Stream.of(corners).map(corner -> Points.plus(corner, 1, by)).toArray(double[][]::new));
    }

    public double volume() {
        return Math.abs(Points.dot(edge(1), Points.cross(edge(2), edge(3)))) / (dimension() == 2 ? 2 : 6);
    }

    public double[] circumcentre() {
        double[] sum = new double[3];
        for (int i = 1; i <= dimension(); i++) {
            sum = Points.plus(sum, Points.dot(edge(i), edge(i)), Points.cross(edge(i % 3 + 1), edge((i + 1) % 3 + 1)));
        }
        return Points.plus(corners[0], 0.5 / Points.dot(edge(1), Points.cross(edge(2), edge(3))), sum);
    }

    /** Returns the corners of the face opposite a corner. */
    public double[][] face(int opposite) {
        return IntStream.range(0, corners.length)
                .filter(i -> i != opposite)
                .mapToObj(i -> corners[i])
                .toArray(double[][]::new);
    }

    /** Returns the outward normal of the face opposite a corner, as long as the face is large. */
    public double[] faceVector(int opposite) {
        double[][] face = face(opposite);
        double[] across = dimension() == 2 ? UP : Points.times(Points.minus(face[2], face[0]), 0.5);
        double[] normal = Points.cross(Points.minus(face[1], face[0]), across);
        return Points.dot(normal, Points.minus(corners[opposite], face[0])) > 0 ? Points.times(normal, -1) : normal;
    }

    /** A triangle's third edge is the unit normal, so that one formula serves both dimensions. */
    private double[] edge(int corner) {
        return corner < corners.length ? Points.minus(corners[corner], corners[0]) : UP;
    }
}
