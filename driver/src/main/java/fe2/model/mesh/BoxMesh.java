package fe2.model.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds a mesh of quadrilaterals or hexahedra from the positions of its nodes along each axis. */
public final class BoxMesh {
    private static final List<String> FACES = List.of("left", "right", "bottom", "top", "back", "front");

    private final double[][] ticks;
    private final int dimension;

    private BoxMesh(double[][] ticks) {
        this.ticks = ticks;
        dimension = ticks.length;
    }

    /** Takes rising positions along two or three axes. The one region is named "body". */
    public static Mesh of(double[][] ticks) {
        BoxMesh box = new BoxMesh(ticks);
        int[] axes = IntStream.range(0, box.dimension).toArray();
        Map<String, List<Element>> boundaries = new LinkedHashMap<>();
        for (int axis : axes) {
            int[] others = Arrays.stream(axes).filter(other -> other != axis).toArray();
            boundaries.put(FACES.get(2 * axis), box.cells(others, 0));
            boundaries.put(FACES.get(2 * axis + 1), box.cells(others, (ticks[axis].length - 1) * box.stride(axis)));
        }
        List<Element> elements = box.cells(axes, 0);
        return new Mesh(
                box.dimension,
                Embedding.PLAIN,
                box.positions(),
                elements,
                Map.of("body", IntStream.range(0, elements.size()).toArray()),
                boundaries);
    }

    /** Returns equally spaced positions from zero to the size. */
    public static double[] evenly(double size, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> i == cells ? size : size * i / cells)
                .toArray();
    }

    private double[] positions() {
        double[] position = new double[3 * stride(dimension)];
        Arrays.setAll(position, i -> i % 3 < dimension ? ticks[i % 3][i / 3 / stride(i % 3) % ticks[i % 3].length] : 0);
        return position;
    }

    /** Returns the cells of the line, plane or volume that the axes span from a node. */
    private List<Element> cells(int[] axes, int origin) {
        ElementType type = List.of(ElementType.LINE2, ElementType.QUADRILATERAL4, ElementType.HEXAHEDRON8)
                .get(axes.length - 1);
        int[] corners = new int[type.nodeCount()];
        Arrays.setAll(
                corners,
                corner -> IntStream.range(0, axes.length)
                        .map(i -> type.node(corner)[i] > 0 ? stride(axes[i]) : 0)
                        .sum());
        int count = Arrays.stream(axes).map(axis -> ticks[axis].length - 1).reduce(1, Math::multiplyExact);
        List<Element> cells = new ArrayList<>(count);
        for (int cell = 0; cell < count; cell++) {
            int first = origin;
            int rest = cell;
            for (int axis : axes) {
                first += rest % (ticks[axis].length - 1) * stride(axis);
                rest /= ticks[axis].length - 1;
            }
            int[] nodes = corners.clone();
            for (int corner = 0; corner < nodes.length; corner++) {
                nodes[corner] += first;
            }
            cells.add(new Element(type, nodes));
        }
        return cells;
    }

    private int stride(int axis) {
        return axis == 0 ? 1 : stride(axis - 1) * ticks[axis - 1].length;
    }
}
