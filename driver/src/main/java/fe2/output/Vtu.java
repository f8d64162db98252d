package fe2.output;

import fe2.input.vtk.VtkCell;
import fe2.model.mesh.Element;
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

/** An unstructured grid for VTK and ParaView. Arrays are inline base64, which every build of them reads. */
public final class Vtu {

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
        List<VtkCell> written = cells.stream().map(VtkCell::of).toList();
        integers(
                out,
                "connectivity",
                written.stream()
                        .flatMapToInt(cell -> Arrays.stream(cell.points()))
                        .toArray());
        int[] offsets = written.stream().mapToInt(cell -> cell.points().length).toArray();
        Arrays.parallelPrefix(offsets, Integer::sum);
        integers(out, "offsets", offsets);
        ByteBuffer types = buffer(cells.size());
        written.forEach(cell -> types.put((byte) cell.type()));
        array(out, "UInt8", "types", 1, types);
        print(out, "</Cells>\n");
        section(out, "PointData", pointData, position.length / 3);
        section(out, "CellData", cellData, cells.size());
        print(out, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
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
