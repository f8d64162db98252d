package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Outline;
import fe2.model.mesh.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** A piece of an element, by its corners in the element's reference coordinates. */
record Simplex(List<double[]> corners) {
    private static final List<Shape> SHAPES = List.of(Shape.POINT, Shape.LINE, Shape.TRIANGLE, Shape.TETRAHEDRON);
    private static final List<List<Shape.Point>> FINE_RULES =
            SHAPES.stream().map(Shape::fineRule).toList();
    private static final List<List<Shape.Point>> ROUGH_RULES =
            SHAPES.stream().map(shape -> shape.rule(2, 2)).toList();

    /** Fills a reference element with the cones from its last corner over its faces. */
    static List<Simplex> filling(Shape shape) {
        ElementType type = ElementType.of(shape, shape.cornerCount()).orElseThrow();
        int apex = shape.cornerCount() - 1;
        List<int[]> bases = shape.dimension() == 1
                ? List.of(new int[] {0})
                : Outline.faces(type).stream()
                        .filter(face -> !ArrayUtils.contains(face, apex))
                        .flatMap(face -> face.length < 4
                                ? Stream.of(face)
                                : Stream.of(
                                        new int[] {face[0], face[1], face[2]}, new int[] {face[0], face[2], face[3]}))
                        .toList();
        return bases.stream()
                .map(base -> new Simplex(Arrays.stream(ArrayUtils.add(base, apex))
                        .mapToObj(type::node)
                        .toList()))
                .toList();
    }

    int dimension() {
        return corners.size() - 1;
    }

    /** Returns the points of a rule of degree five or of degree two, with their weights in the reference element. */
    List<Shape.Point> rule(boolean fine) {
        double[][] edges = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        IntStream.range(0, dimension()).forEach(i -> edges[i] = Points.minus(corners.get(i + 1), corners.get(0)));
        double size = Math.abs(Points.dot(edges[0], Points.cross(edges[1], edges[2])));
        return (fine ? FINE_RULES : ROUGH_RULES)
                .get(dimension()).stream()
                        .map(point -> {
                            double[] at = corners.get(0);
                            for (int i = 0; i < dimension(); i++) {
                                at = Points.plus(at, point.at()[i], edges[i]);
                            }
                            return new Shape.Point(at, size * point.weight());
                        })
                        .toList();
    }

    /** Returns its edges, each by the numbers of two corners. */
    Stream<int[]> edges() {
        return IntStream.range(0, corners.size())
                .boxed()
                .flatMap(a -> IntStream.range(0, a).mapToObj(b -> new int[] {a, b}));
    }

    /** Returns the point so far along an edge. */
    double[] on(int[] edge, double share) {
        return Points.plus(corners.get(edge[0]), share, Points.minus(corners.get(edge[1]), corners.get(edge[0])));
    }

    /** Halves its longest edge. */
    List<Simplex> halves() {
        int[] longest = edges().max(
                        Comparator.comparingDouble(edge -> Points.distance(corners.get(edge[0]), corners.get(edge[1]))))
                .orElseThrow();
        return Arrays.stream(longest)
                .mapToObj(end -> with(end, on(longest, 0.5)))
                .toList();
    }

    /** Cuts it where a linear function is zero, which is given by its values at the corners. */
    Stream<Simplex> cut(double[] values) {
        return edges().filter(edge -> values[edge[0]] * values[edge[1]] < 0)
                .findFirst()
                .map(edge -> {
                    double[] root = on(edge, values[edge[0]] / (values[edge[0]] - values[edge[1]]));
                    return Arrays.stream(edge).boxed().flatMap(end -> {
                        double[] rest = values.clone();
                        rest[end] = 0;
                        return with(end, root).cut(rest);
                    });
                })
                .orElse(Stream.of(this));
    }

    private Simplex with(int corner, double[] point) {
        List<double[]> others = new ArrayList<>(corners);
        others.set(corner, point);
        return new Simplex(others);
    }
}
