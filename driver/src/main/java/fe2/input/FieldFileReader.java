package fe2.input;

import fe2.base.text.Durations;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.base.text.Unit;
import fe2.input.vtk.VtkCell;
import fe2.input.vtk.VtkFile;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Element;
import fe2.model.mesh.Embedding;
import fe2.model.mesh.Mesh;
import fe2.model.values.Load;
import fe2.model.values.MeshField;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a value from an array in another program's VTU file, or in each file of a PVD collection. */
final class FieldFileReader {
    static final Grammar KEYS = Grammar.map()
            .keys(Grammar.TEXT, "file", "array", "unit", "length-unit", "time-unit")
            .key("component", Grammar.WHOLE);

    private final InputFile caseFile;
    private final Embedding embedding;
    private final double end;
    private final Findings findings;

    /** The meshes so far. Files with the same mesh share one. */
    private final List<MeshField.Geometry> geometries = new ArrayList<>();

    /** The end of the run is NaN if it could not be read. */
    FieldFileReader(InputFile caseFile, Embedding embedding, double end, Findings findings) {
        this.embedding = embedding;
        this.caseFile = caseFile;
        this.end = end;
        this.findings = findings;
    }

    Load read(Entry entry, Quantity quantity) {
        InputFile file = caseFile.sibling(entry.get("file"));
        VtkFile whole = open(file);
        NavigableMap<Double, List<MeshField.Piece>> frames = new TreeMap<>(Map.of(0.0, pieces(whole, entry, quantity)));
        double seconds = entry.unit("time-unit", Quantity.DURATION);
        for (VtkFile.DataSet set : whole.dataSets()) {
            frames.computeIfAbsent(
                            seconds * Quantity.NUMBER.read(set.time(), "timestep", set.place()) + 0.0,
                            time -> new ArrayList<>())
                    .addAll(pieces(
                            open(file.sibling(
                                    new Entry("file", set.place(), Entry.Form.SCALAR, set.file(), List.of()))),
                            entry,
                            quantity));
        }
        frames.values().removeIf(List::isEmpty);
        if (frames.isEmpty()) {
            throw entry.error("the file " + file.name() + " has no cells with an area or a volume");
        }
        if (frames.size() > 1 && frames.lastKey() < end) {
            findings.warn(
                    entry.place(),
                    file.name() + " ends after " + Durations.text(frames.lastKey())
                            + ", and its last field holds from then on; if its times are not seconds, give 'time-unit'");
        }
        return MeshField.of(
                List.copyOf(frames.values()),
                frames.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                quantity,
                entry);
    }

    private List<MeshField.Piece> pieces(VtkFile file, Entry entry, Quantity quantity) {
        List<MeshField.Piece> pieces = new ArrayList<>();
        file.pieces().forEach(piece -> piece(piece, entry, quantity).ifPresent(pieces::add));
        return pieces;
    }

    /** Only the cells of the highest dimension count, since a file may also have those of its boundaries. */
    private Optional<MeshField.Piece> piece(VtkFile.Piece piece, Entry entry, Quantity quantity) {
        double[] points = piece.points();
        List<VtkCell> cells = piece.cells(points.length / 3);
        Map<Integer, Element> elements = new TreeMap<>();
        IntStream.range(0, cells.size())
                .filter(cell -> !cells.get(cell).isThin())
                .forEach(cell -> elements.put(
                        cell,
                        cells.get(cell)
                                .element()
                                .orElseThrow(() -> piece.place()
                                        .error("cell " + cell + " has VTK's type "
                                                + cells.get(cell).type() + " with "
                                                + cells.get(cell).points().length
                                                + " points, which cannot be read;"
                                                + " ParaView's filter Tetrahedralize converts it"))));
        int dimension = elements.values().stream()
                .mapToInt(element -> element.type().shape().dimension())
                .max()
                .orElse(0);
        elements.values().removeIf(element -> element.type().shape().dimension() < dimension);
        if (dimension < 2) {
            return Optional.empty();
        }
        String name = Names.require(
                entry.get("array").text(),
                Stream.of("PointData", "CellData")
                        .flatMap(section -> piece.section(section).keySet().stream())
                        .distinct()
                        .toList(),
                "array",
                entry.get("array").place());
        boolean atNodes = piece.section("PointData").containsKey(name);
        VtkFile.Array array = Objects.requireNonNull(
                piece.section(atNodes ? "PointData" : "CellData").get(name));
        double[] numbers = array.numbers().get();
        if (array.components() < 1
                || numbers.length != (long) array.components() * (atNodes ? points.length / 3 : cells.size())) {
            throw piece.place()
                    .error("the array " + Names.quoted(name) + " has " + numbers.length
                            + " numbers, which does not fit the mesh");
        }
        if (array.components() > 1 && !entry.has("component")) {
            throw entry.error("the array " + Names.quoted(name) + " has " + array.components()
                    + " components; choose one with 'component', counted from 0");
        }
        int component = entry.whole("component", 0, array.components() - 1, 0);
        Unit unit = quantity.unitOf(entry.find("unit").map(Entry::text).orElse(""), entry.name(), entry.place());
        double zero = unit.toSi(BigDecimal.ZERO);
        double factor = unit.withoutOffset().toSi(BigDecimal.ONE);
        IntStream sites = atNodes
                ? IntStream.range(0, points.length / 3)
                : elements.keySet().stream().mapToInt(Integer::intValue);
        return Optional.of(new MeshField.Piece(
                geometry(
                        piece.place(),
                        dimension,
                        points,
                        List.copyOf(elements.values()),
                        entry.unit("length-unit", Quantity.LENGTH)),
                sites.mapToDouble(site -> zero + factor * numbers[site * array.components() + component])
                        .toArray(),
                atNodes));
    }

    private MeshField.Geometry geometry(
            Place place, int dimension, double[] points, List<Element> elements, double metres) {
        if (!Arrays.stream(points).allMatch(x -> Math.abs(x) < 1e15)) {
            throw place.error("the coordinates of this file are damaged");
        }
        double[] position = Arrays.stream(points).map(x -> metres * x).toArray();
        int[] all = IntStream.range(0, points.length / 3).toArray();
        // A section that is drawn in x-y is as the turned mesh is.
        if (dimension == 3
                || Bounds.of(position, all).extent(2) > Bounds.of(position, all).extent(1)) {
            embedding.turn(position);
        }
        Bounds bounds = Bounds.of(position, all);
        if (bounds.extent(0) == 0 || bounds.extent(1) == 0) {
            throw place.error("this mesh has no extent along x or y; a section must lie in the plane of the mesh");
        }
        if (dimension == 2 && bounds.extent(2) > 1e-6 * bounds.diagonal()) {
            throw place.error("this file has only surfaces, and they do not lie in a plane of constant z");
        }
        Arrays.setAll(position, i -> i % 3 < dimension ? position[i] : 0);
        for (MeshField.Geometry known : geometries) {
            List<Element> others = known.mesh().elements();
            if (Arrays.equals(known.mesh().position(), position)
                    && others.size() == elements.size()
                    && IntStream.range(0, others.size())
                            .allMatch(i -> Arrays.equals(
                                    others.get(i).nodes(), elements.get(i).nodes()))) {
                return known;
            }
        }
        geometries.add(
                new MeshField.Geometry(new Mesh(dimension, Embedding.PLAIN, position, elements, Map.of(), Map.of())));
        return geometries.get(geometries.size() - 1);
    }

    private static VtkFile open(InputFile file) {
        return new VtkFile(file.bytes(InputFile.LARGEST_DATA), file.name());
    }
}
