package fe2.output.report;

import fe2.lattice.Points;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Element;
import fe2.model.mesh.Outline;
import fe2.model.mesh.Shape;
import fe2.output.Vtu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A body cut along a plane z = constant, as flat polygons whose corners hold x, y and a value. The nodes of a
 * lattice near the plane become small squares.
 */
record Section(List<Polygon> polygons) {
    /** The cut through one cell. */
    record Polygon(List<double[]> corners, int lift) {}

    /** Returns the box around some sections, with the values as its third coordinate, unless they are all empty. */
    static Optional<Bounds> bounds(Stream<Section> sections) {
        return Optional.of(sections.flatMap(section -> section.polygons.stream())
                        .flatMap(polygon -> polygon.corners.stream())
                        .toList())
                .filter(corners -> !corners.isEmpty())
                .map(Bounds::around);
    }

    /** Takes for each cell whether it has these values, as 1 or 0, or nothing if all have. */
    static Section of(Vtu grid, double[] values, double[] has) {
        if (grid.cells().isEmpty()) {
            return new Section(List.of());
        }
        Bounds bounds =
                Bounds.of(grid.position(), IntStream.range(0, values.length).toArray());
        double level = bounds.nearMiddle(2);
        IntFunction<double[]> corner =
                node -> new double[] {grid.position()[3 * node], grid.position()[3 * node + 1], values[node]};
        IntToDoubleFunction height = node -> grid.position()[3 * node + 2] - level;
        if (grid.cells().get(0).type().shape() == Shape.LINE) {
            double size = 1.2
                    * grid.cells().stream()
                            .mapToDouble(cell -> Points.distance(
                                    Points.at(grid.position(), cell.nodes()[0]),
                                    Points.at(grid.position(), cell.nodes()[1])))
                            .average()
                            .orElseThrow();
            return new Section(IntStream.range(0, values.length)
                    .filter(node -> Math.abs(height.applyAsDouble(node)) < 2 * size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(node -> -Math.abs(height.applyAsDouble(node))))
                    .map(node -> new Polygon(square(corner.apply(node), size), 0))
                    .toList());
        }
        double[] lifts =
                grid.cellData().getOrDefault("lift", new double[grid.cells().size()]);
        return new Section(IntStream.range(0, grid.cells().size())
                .filter(cell -> has.length == 0 || has[cell] > 0)
                .mapToObj(cell -> new Polygon(cut(grid.cells().get(cell), corner, height), (int) lifts[cell]))
                .filter(polygon -> polygon.corners.size() >= 3)
                .toList());
    }

    private static List<double[]> cut(Element cell, IntFunction<double[]> corner, IntToDoubleFunction height) {
        List<double[]> corners = new ArrayList<>();
        for (int[] face : Outline.faces(cell.type())) {
            for (int i = 0; i < face.length; i++) {
                int a = cell.nodes()[face[i]];
                int b = cell.nodes()[face[(i + 1) % face.length]];
                // Each edge is in two faces, and runs upwards in one of them.
                if (cell.type().shape().dimension() == 3
                        && height.applyAsDouble(a) <= 0
                        && height.applyAsDouble(b) > 0) {
                    corners.add(Points.plus(
                            corner.apply(a),
                            height.applyAsDouble(a) / (height.applyAsDouble(a) - height.applyAsDouble(b)),
                            Points.minus(corner.apply(b), corner.apply(a))));
                } else if (cell.type().shape().dimension() == 2 && i > 0) {
                    corners.add(corner.apply(a));
                }
            }
        }
        return corners.size() < 3
                ? List.of()
                : Arrays.stream(Outline.loop(
                                corners.stream()
                                        .map(c -> new double[] {c[0], c[1], 0})
                                        .toList(),
                                new double[] {0, 0, 1}))
                        .mapToObj(corners::get)
                        .toList();
    }

    private static List<double[]> square(double[] centre, double size) {
        return Stream.of(new double[] {-1, -1, 0}, new double[] {1, -1, 0}, new double[] {1, 1, 0}, new double[] {
                    -1, 1, 0
                })
                .map(corner -> Points.plus(centre, size / 2, corner))
                .toList();
    }

    /** Returns the line at which the values turn negative, as pairs of points. */
    List<List<double[]>> zeroLine() {
        List<List<double[]>> line = new ArrayList<>();
        for (Polygon polygon : polygons) {
            List<double[]> crossings = Points.crossings(polygon.corners, 2, 0);
            IntStream.range(0, crossings.size() / 2)
                    .forEach(pair -> line.add(crossings.subList(2 * pair, 2 * pair + 2)));
        }
        return line;
    }
}
