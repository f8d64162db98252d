package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.Construction;
import fe2.model.Lift;
import fe2.model.Pipe;
import fe2.model.PipeLayer;
import fe2.model.Serpentine;
import fe2.model.conditions.Vertical;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Mesh;
import fe2.model.values.Deadline;
import fe2.model.values.TimeFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the section "pipes". */
final class PipeReader {
    private static final Grammar SERPENTINE = Grammar.map()
            .keys(Grammar.QUANTITY, "spacing", "height")
            .key("regions", RegionReader.GRAMMAR)
            .keys(Grammar.AXIS, "along", "up");
    private static final Grammar PIPE = Grammar.map()
            .key("path", Grammar.list(Grammar.NUMBERS))
            .key("serpentine", SERPENTINE)
            .keys(Grammar.QUANTITY, "radius", "resistance")
            .keys(Grammar.IN_TIME, "flow", "inlet")
            .key("for", Grammar.QUANTITY);
    static final Grammar GRAMMAR = Grammar.named(PIPE);

    /** A pipe's radius is at most this share of a serpentine's spacing. */
    private static final double WIDEST = 0.25;

    private final Mesh mesh;
    private final Vertical vertical;
    private final Construction construction;
    private final LoadReader loads;
    private final PipeLayer layer;

    PipeReader(Mesh mesh, Vertical vertical, Construction construction, IntPredicate hasTemperature, LoadReader loads) {
        this.mesh = mesh;
        this.vertical = vertical;
        this.construction = construction;
        this.loads = loads;
        layer = new PipeLayer(mesh, construction, hasTemperature);
    }

    Pipe read(Entry entry) {
        if (entry.allow(PIPE).has("path") == entry.has("serpentine")) {
            throw entry.error("the pipe " + Names.quoted(entry.name()) + " needs either a path or a serpentine");
        }
        if (mesh.embedding().revolved()) {
            throw entry.error(
                    "an axisymmetric section cannot take pipes; model a sector in 3D, or a pipe on the axis as a hole with a film");
        }
        double radius = entry.get("radius").number(Quantity.LENGTH);
        double resistance = entry.number("resistance", new Quantity("m K/W", Range.NOT_NEGATIVE), 0);
        TimeFunction flow = loads.read(entry.get("flow"), new Quantity("kg/s", Range.NOT_NEGATIVE));
        TimeFunction inlet = loads.read(entry.get("inlet"), Quantity.of(Field.TEMPERATURE));
        List<Pipe.Circuit> circuits = entry.has("path")
                ? List.of(path(entry.get("path"), radius))
                : serpentines(entry.get("serpentine").allow(SERPENTINE), radius);
        TimeFunction isOn = Deadline.afterEach(
                circuits.stream()
                        .mapToDouble(circuit -> circuit.inlet().pouredAt())
                        .toArray(),
                entry.number("for", Quantity.DURATION, Double.POSITIVE_INFINITY));
        return new Pipe(entry.name(), circuits, radius, resistance, flow, isOn, inlet, entry.place());
    }

    private Pipe.Circuit path(Entry list, double radius) {
        List<Entry> corners = list.items(mesh.dimension() - 1, Integer.MAX_VALUE);
        return layer.lay(
                corners.stream().map(corner -> OutputReader.point(corner, mesh)).toList(),
                radius,
                corner -> corners.get(corner).place());
    }

    /** Without regions, every lift that is poured gets a circuit, or the whole body if none is. */
    private List<Pipe.Circuit> serpentines(Entry entry, double radius) {
        int up = vertical.up(entry);
        if (mesh.dimension() == 2) {
            entry.refuse("is for 3D; in a section, the legs cross it", "along");
        }
        int along = entry.find("along").map(axis -> axis.axis(3)).orElse(up == 0 ? 1 : 0);
        if (along == up) {
            throw entry.get("along").error("the legs must be level, but this axis is the vertical");
        }
        Serpentine serpentine = new Serpentine(
                entry.get("spacing").number(new Quantity("m", Range.atLeast(radius / WIDEST))),
                up,
                along,
                mesh.dimension());
        int[] liftOf = construction.liftOf();
        IntStream chosen = entry.has("regions")
                ? entry.get("regions").oneOrMore().stream()
                        .map(region -> mesh.regions()
                                .get(Names.require(region.text(), mesh.regions().keySet(), "region", region.place())))
                        .flatMapToInt(Arrays::stream)
                : IntStream.range(0, liftOf.length).filter(element -> liftOf[element] > 0 || !construction.hasPours());
        return chosen
                .boxed()
                .collect(Collectors.groupingBy(element -> liftOf[element], TreeMap::new, Collectors.toSet()))
                .entrySet()
                .stream()
                .map(lift ->
                        serpentine(entry, serpentine, construction.lifts().get(lift.getKey()), lift.getValue(), radius))
                .toList();
    }

    private Pipe.Circuit serpentine(
            Entry entry, Serpentine serpentine, Lift lift, Set<Integer> elements, double radius) {
        Bounds bounds =
                mesh.bounds(elements.stream().mapToInt(Integer::intValue).toArray());
        double thickness = bounds.extent(serpentine.up());
        double height = bounds.low()[serpentine.up()]
                + entry.number("height", new Quantity("m", Range.NOT_NEGATIVE), thickness / 2);
        // A pipe that lies on the joint below belongs to the lift above it.
        double[] lifted = new double[3];
        lifted[serpentine.up()] = radius / 2;
        List<double[]> path = serpentine.path(
                bounds,
                height,
                point -> layer.elementAt(Points.plus(point, 1, lifted)).stream().anyMatch(elements::contains));
        if (path.isEmpty()) {
            throw entry.error("the serpentine finds no room in " + Names.quoted(lift.name()) + " at this height");
        }
        return layer.lay(path, radius, corner -> entry.place());
    }
}
