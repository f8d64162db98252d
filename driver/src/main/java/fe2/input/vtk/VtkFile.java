package fe2.input.vtk;

import fe2.base.text.Decoding;
import fe2.base.text.Names;
import fe2.base.text.Place;
import java.io.StringReader;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.ArrayUtils;

/** The elements of a VTK XML file: the pieces of a grid with their arrays, or the files of a collection. */
public final class VtkFile {
    /** An array, which is only decoded when its numbers are asked for. */
    public record Array(int components, Supplier<double[]> numbers) {}

    /** A piece of a grid. Its sections, such as PointData, hold arrays by name. */
    public record Piece(Map<String, Map<String, Array>> sections, Place place) {
        public Map<String, Array> section(String name) {
            return sections.getOrDefault(name, Map.of());
        }

        /** Returns three coordinates for each point. */
        public double[] points() {
            return section("Points").values().stream()
                    .filter(array -> array.components == 3)
                    .findFirst()
                    .orElseThrow(() -> place.error("this file has no points"))
                    .numbers
                    .get();
        }

        /** Returns the type and the points of each cell. */
        public List<VtkCell> cells(int points) {
            double[] connectivity = ofCells("connectivity");
            double[] ends = ofCells("offsets");
            double[] types = ofCells("types");
            return IntStream.range(0, types.length)
                    .mapToObj(cell -> {
                        double start = cell == 0 || ends.length != types.length ? 0 : ends[cell - 1];
                        if (ends.length != types.length
                                || !(start >= 0 && start <= ends[cell] && ends[cell] <= connectivity.length)
                                || !Arrays.stream(connectivity, (int) start, (int) ends[cell])
                                        .allMatch(point -> point >= 0 && point < points)) {
                            throw place.error("cell " + cell + " does not fit the points of this file");
                        }
                        return new VtkCell(
                                (int) types[cell],
                                Arrays.stream(connectivity, (int) start, (int) ends[cell])
                                        .mapToInt(point -> (int) point)
                                        .toArray());
                    })
                    .toList();
        }

        private double[] ofCells(String name) {
            return Optional.ofNullable(section("Cells").get(name))
                    .orElseThrow(() -> place.error("this file lacks the array " + name))
                    .numbers
                    .get();
        }
    }

    /** A file of a collection, with its time as it is written. */
    public record DataSet(String time, String file, Place place) {}

    private static final String APPENDED = "<AppendedData";

    private final byte[] bytes;
    private final String name;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<DataSet> dataSets = new ArrayList<>();
    private final NavigableSet<Integer> offsets = new TreeSet<>();
    private Map<String, String> header = Map.of();
    private boolean appendedIsRaw;

    /** Where the appended data start, which are no XML. */
    private final int appended;

    public VtkFile(byte[] bytes, String name) {
        this.bytes = bytes;
        this.name = name;
        int tag = new String(bytes, StandardCharsets.ISO_8859_1).indexOf(APPENDED);
        appended = tag < 0 ? bytes.length : ArrayUtils.indexOf(bytes, (byte) '_', tag) + 1;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        String advice = "; save the field as a VTK XML unstructured grid (.vtu), or a collection of them (.pvd)";
        try {
            parse(factory.createXMLStreamReader(new StringReader(
                    Decoding.text(Arrays.copyOf(bytes, appended)).stripLeading())));
        } catch (XMLStreamException | NumberFormatException e) {
            Place place = e instanceof XMLStreamException xml && xml.getLocation() != null
                    ? new Place(name, xml.getLocation().getLineNumber())
                    : new Place(name);
            throw place.error("this is not a whole VTK XML file" + advice);
        }
        if (!header.getOrDefault("type", "").matches("UnstructuredGrid|Collection")) {
            throw new Place(name)
                    .error("this file holds " + Names.quoted(header.getOrDefault("type", "no VTK data")) + advice);
        }
    }

    public List<Piece> pieces() {
        return pieces;
    }

    public List<DataSet> dataSets() {
        return dataSets;
    }

    private void parse(XMLStreamReader xml) throws XMLStreamException {
        Map<String, Map<String, Array>> sections = new HashMap<>();
        Map<String, Array> section = new LinkedHashMap<>();
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamReader.START_ELEMENT) {
                continue;
            }
            Place place = new Place(name, xml.getLocation().getLineNumber());
            Map<String, String> attributes = new HashMap<>();
            IntStream.range(0, xml.getAttributeCount())
                    .forEach(i -> attributes.put(
                            xml.getAttributeLocalName(i),
                            xml.getAttributeValue(i).strip()));
            switch (xml.getLocalName()) {
                case "VTKFile" -> header = attributes;
                case "DataSet" ->
                    dataSets.add(new DataSet(
                            attributes.getOrDefault("timestep", "0"), attributes.getOrDefault("file", ""), place));
                case "DataArray" ->
                    section.put(attributes.getOrDefault("Name", ""), array(attributes, ownText(xml), place));
                case "Piece" -> {
                    sections = new HashMap<>();
                    pieces.add(new Piece(sections, place));
                }
                case "AppendedData" -> {
                    appendedIsRaw = attributes.getOrDefault("encoding", "").equals("raw");
                    return;
                }
                default -> section = sections.computeIfAbsent(xml.getLocalName(), key -> new LinkedHashMap<>());
            }
        }
    }

    /** VTK puts notes of its own into an array. */
    private static String ownText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            xml.next();
            depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
            if (depth == 1 && xml.isCharacters()) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.toString();
    }

    private Array array(Map<String, String> attributes, String text, Place place) {
        String format = attributes.getOrDefault("format", "ascii");
        int offset = Integer.parseInt(attributes.getOrDefault("offset", "0"));
        offsets.add(offset);
        return new Array(Integer.parseInt(attributes.getOrDefault("NumberOfComponents", "1")), () -> {
            try {
                return format.equals("ascii")
                        ? DataArrays.ofText(text)
                        : decoder(place)
                                .ofBytes(
                                        format.equals("appended") ? appendedAt(offset) : DataArrays.ofBase64(text),
                                        attributes.getOrDefault("type", ""));
            } catch (DataFormatException
                    | IllegalArgumentException
                    | IndexOutOfBoundsException
                    | BufferUnderflowException e) {
                throw place.error(
                        "the array " + Names.quoted(attributes.getOrDefault("Name", "")) + " is damaged or cut short");
            }
        });
    }

    private ByteBuffer appendedAt(int offset) {
        if (appendedIsRaw) {
            return ByteBuffer.wrap(bytes).position(appended + offset);
        }
        Integer next = offsets.higher(offset);
        int end = next == null ? ArrayUtils.indexOf(bytes, (byte) '<', appended + offset) : appended + next;
        return DataArrays.ofBase64(
                new String(bytes, appended + offset, end - appended - offset, StandardCharsets.US_ASCII));
    }

    private DataArrays decoder(Place place) {
        String compressor = header.getOrDefault("compressor", "");
        if (!compressor.isEmpty() && !compressor.equals("vtkZLibDataCompressor")) {
            throw place.error(
                    "this file is packed by " + Names.quoted(compressor) + "; save it with zlib, or uncompressed");
        }
        return new DataArrays(
                header.getOrDefault("byte_order", "").equals("BigEndian")
                        ? ByteOrder.BIG_ENDIAN
                        : ByteOrder.LITTLE_ENDIAN,
                header.getOrDefault("header_type", "").equals("UInt64") ? Long.BYTES : Integer.BYTES,
                !compressor.isEmpty(),
                place);
    }
}
