package fe2.output;

import fe2.lattice.Lattice;
import fe2.lattice.Points;
import fe2.law.Parameter;
import fe2.model.Composition;
import fe2.model.Rve;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A periodic lattice as files: the two tables that a case can name, and a picture. */
public final class LatticeFiles {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final Lattice lattice;
    private final Rve rve;
    /** The lattice node behind each point of the picture. A conduit that leaves the cell ends at an image. */
    private final List<Integer> nodeOf = new ArrayList<>();

    private final Vtu picture;

    public LatticeFiles(Rve rve) {
        this.rve = rve;
        lattice = rve.lattice();
        IntStream.range(0, lattice.nodes()).forEach(nodeOf::add);
        DoubleStream.Builder images = DoubleStream.builder();
        List<Element> lines = new ArrayList<>();
        for (int c = 0; c < lattice.conduits(); c++) {
            boolean leaves = lattice.offset().length > 0
                    || Arrays.stream(lattice.shift(), 3 * c, 3 * c + 3).anyMatch(shift -> shift != 0);
            lines.add(new Element(
                    ElementType.LINE2, new int[] {lattice.from()[c], leaves ? nodeOf.size() : lattice.to()[c]}));
            if (leaves) {
                nodeOf.add(lattice.to()[c]);
                Arrays.stream(Points.plus(Points.at(lattice.position(), lattice.from()[c]), 1, lattice.span(c)))
                        .forEach(images);
            }
        }
        picture = new Vtu(
                DoubleStream.concat(Arrays.stream(lattice.position()), images.build())
                        .toArray(),
                lines);
    }

    /** Returns the picture with the geometry, the parameters that vary, and the conductivities at a state. */
    public Vtu described(double[] values) {
        addNodes("volume", lattice.volume());
        addConduits("area", lattice.area());
        varying(Parameter.Site.CONTROL_VOLUME).forEach(this::addNodes);
        varying(Parameter.Site.CONDUIT).forEach(this::addConduits);
        rve.law()
                .fields()
                .forEach(field -> addConduits(
                        field.key() + "-conductivity",
                        rve.conductivities(field, values, new double[lattice.conduits()])));
        return picture;
    }

    public String nodesTable() {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>(Map.of("id", Integer::toString));
        IntStream.range(0, lattice.dimension())
                .forEach(axis -> columns.put(AXES.get(axis), node -> Csv.exact(lattice.position()[3 * node + axis])));
        columns.put("volume", node -> Csv.exact(lattice.volume()[node]));
        return table(columns, Parameter.Site.CONTROL_VOLUME, lattice.nodes());
    }

    public String conduitsTable() {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put("from", c -> "" + lattice.from()[c]);
        columns.put("to", c -> "" + lattice.to()[c]);
        IntStream.range(0, lattice.dimension())
                .forEach(axis -> columns.put("shift-" + AXES.get(axis), c -> "" + lattice.shift()[3 * c + axis]));
        IntStream.range(0, lattice.offset().length == 0 ? 0 : lattice.dimension())
                .forEach(axis ->
                        columns.put("offset-" + AXES.get(axis), c -> Csv.exact(lattice.offset()[3 * c + axis])));
        columns.put("area", c -> Csv.exact(lattice.area()[c]));
        return table(columns, Parameter.Site.CONDUIT, lattice.conduits());
    }

    Vtu picture() {
        return picture;
    }

    void addNodes(String name, double[] values) {
        picture.pointData()
                .put(name, nodeOf.stream().mapToDouble(node -> values[node]).toArray());
    }

    void addConduits(String name, double[] values) {
        picture.cellData().put(name, values);
    }

    private String table(Map<String, IntFunction<String>> columns, Parameter.Site site, int rows) {
        varying(site).forEach((name, values) -> columns.put(name, row -> Csv.exact(values[row])));
        return Csv.row(List.copyOf(columns.keySet()))
                + IntStream.range(0, rows)
                        .mapToObj(row -> Csv.row(columns.values().stream()
                                .map(cell -> cell.apply(row))
                                .toList()))
                        .collect(Collectors.joining());
    }

    private Map<String, double[]> varying(Parameter.Site site) {
        int count = site == Parameter.Site.CONDUIT ? lattice.conduits() : lattice.nodes();
        Map<String, double[]> columns = new LinkedHashMap<>();
        rve.law().parameters().stream()
                .filter(parameter -> parameter.site() == site
                        && !Composition.DIRECTIONS.contains(parameter.name())
                        && !rve.parameters().get(parameter).columns().isEmpty())
                .forEach(parameter -> columns.put(
                        parameter.name(),
                        IntStream.range(0, count)
                                .mapToDouble(rve.parameters().get(parameter)::at)
                                .toArray()));
        return columns;
    }
}
