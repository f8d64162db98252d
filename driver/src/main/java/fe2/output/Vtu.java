package fe2.output;

import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An unstructured grid for VTK and ParaView. Arrays are inline base64, which every build of them reads. */
public final class Vtu {
    private static final Map<ElementType, Integer> CELL_TYPES = Map.ofEntries(
            Map.entry(ElementType.LINE2, 3),
            Map.entry(ElementType.TRIANGLE3, 5),
            Map.entry(ElementType.QUADRILATERAL4, 9),
            Map.entry(ElementType.TETRAHEDRON4, 10),
            Map.entry(ElementType.HEXAHEDRON8, 12),
            Map.entry(ElementType.WEDGE6, 13),
            Map.entry(ElementType.LINE3, 21),
            Map.entry(ElementType.TRIANGLE6, 22),
            Map.entry(ElementType.QUADRILATERAL8, 23),
            Map.entry(ElementType.TETRAHEDRON10, 24),
            Map.entry(ElementType.QUADRILATERAL9, 28));
    /**
     * Where VTK's order of nodes differs from Gmsh's. Each of these is its own inverse. That of wedges is the one in
     * stored results.
     */
    private static final Map<ElementType, int[]> ORDERS =
            Map.of(ElementType.TETRAHEDRON10, new int[] {0, 1, 2, 3, 4, 5, 6, 7, 9, 8}, ElementType.WEDGE6, new int[] {
                0, 2, 1, 3, 5, 4
            });

    /**
     * VTK 9.7 has mirrored the order of a wedge's nodes, so either order has a negative volume in some ParaView. A
     * hexahedron with a collapsed face has the same shape and the same interpolation, and is read alike by all.
     */
    private static final int[] WEDGE_AS_HEXAHEDRON = {0, 1, 2, 2, 3, 4, 5, 5};

    private static final int[] HEXAHEDRON_AS_WEDGE = {0, 1, 2, 4, 5, 6};

    private final double[] position;
    private final List<Element> cells;
    private final Map<String, double[]> pointData = new LinkedHashMap<>();
    private final Map<String, double[]> cellData = new LinkedHashMap<>();

    public Vtu(double[] position, List<Element> cells) {
        this.position = position;
        this.cells = cells;
    }

    public double[] position() {
        return position;
    }

    public List<Element> cells() {
        return cells;
    }

    /** Returns the arrays with one or three numbers for each node, to read or to add to. */
    public Map<String, double[]> pointData() {
        return pointData;
    }

    /** Returns the arrays with one or three numbers for each cell, to read or to add to. */
    public Map<String, double[]> cellData() {
        return cellData;
    }

    public void writeTo(OutputStream out) throws IOException {
        print(out, """
                <?xml version="1.0" encoding="UTF-8"?>
                <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <UnstructuredGrid>
                """);
        print(out, "<Piece NumberOfPoints=\"" + position.length / 3 + "\" NumberOfCells=\"" + cells.size() + "\">\n");
        section(out, "Points", Map.of("position", position), position.length / 3);
        print(out, "<Cells>\n");
        List<Element> written = cells.stream()
                .map(cell -> cell.type() == ElementType.WEDGE6
                        ? new Element(ElementType.HEXAHEDRON8, picked(cell.nodes(), WEDGE_AS_HEXAHEDRON))
                        : cell)
                .toList();
        integers(
                out,
                "connectivity",
                written.stream()
                        .flatMapToInt(cell -> Arrays.stream(reordered(cell.type(), cell.nodes())))
                        .toArray());
        int[] offsets = written.stream().mapToInt(cell -> cell.nodes().length).toArray();
        Arrays.parallelPrefix(offsets, Integer::sum);
        integers(out, "offsets", offsets);
        ByteBuffer types = buffer(cells.size());
        written.forEach(cell ->
                types.put(Objects.requireNonNull(CELL_TYPES.get(cell.type())).byteValue()));
        array(out, "UInt8", "types", 1, types);
        print(out, "</Cells>\n");
        section(out, "PointData", pointData, position.length / 3);
        section(out, "CellData", cellData, cells.size());
        print(out, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /** Returns the element that a cell of VTK stands for. */
    public static Element element(int cellType, int[] nodes) {
        ElementType type = CELL_TYPES.entrySet().stream()
                .filter(entry -> entry.getValue() == cellType)
                .findFirst()
                .orElseThrow()
                .getKey();
        return type == ElementType.HEXAHEDRON8 && nodes[2] == nodes[3]
                ? new Element(ElementType.WEDGE6, picked(nodes, HEXAHEDRON_AS_WEDGE))
                : new Element(type, reordered(type, nodes));
    }

    private static int[] reordered(ElementType type, int[] nodes) {
        int[] order = ORDERS.get(type);
        return order == null ? nodes : picked(nodes, order);
    }

    private static int[] picked(int[] nodes, int[] order) {
        return Arrays.stream(order).map(node -> nodes[node]).toArray();
    }

    private static void section(OutputStream out, String tag, Map<String, double[]> arrays, int count)
            throws IOException {
        print(out, "<" + tag + ">\n");
        for (Map.Entry<String, double[]> entry : arrays.entrySet()) {
            ByteBuffer bytes = buffer((long) Double.BYTES * entry.getValue().length);
            bytes.asDoubleBuffer().put(entry.getValue());
            array(
                    out,
                    "Float64",
                    entry.getKey(),
                    count == 0 ? entry.getKey().matches("position|.*-flux") ? 3 : 1 : entry.getValue().length / count,
                    bytes);
        }
        print(out, "</" + tag + ">\n");
    }

    private static void integers(OutputStream out, String name, int[] values) throws IOException {
        ByteBuffer bytes = buffer((long) Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        array(out, "Int32", name, 1, bytes);
    }

    /** Returns room for some bytes, after the header that counts them. */
    private static ByteBuffer buffer(long bytes) {
        return ByteBuffer.allocate(Math.toIntExact(Long.BYTES + bytes))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(bytes);
    }

    private static void array(OutputStream out, String type, String name, int components, ByteBuffer bytes)
            throws IOException {
        print(
                out,
                "<DataArray type=\"" + type + "\" Name=\"" + Markup.escape(name) + "\" NumberOfComponents=\""
                        + components + "\" format=\"binary\">");
        Channels.newChannel(out).write(Base64.getEncoder().encode(bytes.clear()));
        print(out, "</DataArray>\n");
    }

    private static void print(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
