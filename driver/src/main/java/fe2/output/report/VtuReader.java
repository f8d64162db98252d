package fe2.output.report;

import fe2.base.files.Location;
import fe2.base.text.Place;
import fe2.model.mesh.Element;
import fe2.output.Vtu;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads back a file that {@link Vtu} wrote. */
public final class VtuReader {
    private VtuReader() {}

    public static Vtu read(Location file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Map<String, Map<String, double[]>> sections = new HashMap<>();
        try (InputStream in = new BufferedInputStream(file.open())) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            Map<String, double[]> section = new LinkedHashMap<>();
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals("DataArray")) {
                    section.put(
                            xml.getAttributeValue(null, "Name"),
                            decode(xml.getAttributeValue(null, "type"), xml.getElementText()));
                } else if (xml.isStartElement()) {
                    section = sections.computeIfAbsent(xml.getLocalName(), name -> new LinkedHashMap<>());
                }
            }
        } catch (IOException | XMLStreamException | IllegalArgumentException e) {
            throw new Place(file.toString()).error("this file cannot be read: " + Location.reason(e));
        }
        BiFunction<String, String, double[]> array = (section, name) -> Optional.ofNullable(
                        sections.getOrDefault(section, Map.of()).get(name))
                .orElseThrow(() -> new Place(file.toString()).error("this file lacks the array " + name));
        Vtu vtu = new Vtu(
                array.apply("Points", "position"),
                cells(
                        array.apply("Cells", "connectivity"),
                        array.apply("Cells", "offsets"),
                        array.apply("Cells", "types")));
        vtu.pointData().putAll(sections.getOrDefault("PointData", Map.of()));
        vtu.cellData().putAll(sections.getOrDefault("CellData", Map.of()));
        return vtu;
    }

    private static List<Element> cells(double[] connectivity, double[] offsets, double[] types) {
        return IntStream.range(0, types.length)
                .mapToObj(cell -> Vtu.element(
                        (int) types[cell],
                        Arrays.stream(connectivity, cell == 0 ? 0 : (int) offsets[cell - 1], (int) offsets[cell])
                                .mapToInt(node -> (int) node)
                                .toArray()))
                .toList();
    }

    private static double[] decode(String type, String base64) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64))
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(Long.BYTES);
        DoubleStream.Builder values = DoubleStream.builder();
        while (bytes.hasRemaining()) {
            values.add(
                    type.equals("Float64") ? bytes.getDouble() : type.equals("Int32") ? bytes.getInt() : bytes.get());
        }
        return values.build().toArray();
    }
}
