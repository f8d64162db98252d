package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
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
import fe2.model.conditions.Up;
import fe2.model.conditions.Vertical;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Mesh;
import fe2.model.values.Load;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    private final PipeLayer layer;

    PipeReader(Mesh mesh, Vertical vertical, Construction construction, IntPredicate hasTemperature) {
        this.mesh = mesh;
        this.vertical = vertical;
        this.construction = construction;

        layer = new PipeLayer(mesh, construction, hasTemperature);
    }

    /** Reads all of a pipe that does not depend on the mesh or the pours, so that its errors are found even if those have some too. */
    static Pipe unlaid(Entry entry, LoadReader loads) {
        Findings parts = new Findings();
        if (entry.allow(PIPE).has("path") == entry.has("serpentine")) {
            throw entry.error("the pipe " + Names.quoted(entry.name()) + " needs either a path or a serpentine");
        }
        Optional<Double> radius = parts.attempt(() -> entry.get("radius").number(Quantity.LENGTH));
        Optional<Double> resistance =
                parts.attempt(() -> entry.number("resistance", new Quantity("m K/W", Range.NOT_NEGATIVE), 0));
        Optional<Load> flow =
                parts.attempt(() -> loads.read(entry.get("flow"), new Quantity("kg/s", Range.NOT_NEGATIVE)));
        Optional<Load> inlet = parts.attempt(() -> loads.read(entry.get("inlet"), Quantity.of(Field.TEMPERATURE)));
        Optional<Double> duration =
                parts.attempt(() -> entry.number("for", Quantity.DURATION, Double.POSITIVE_INFINITY));
        parts.attempt(() ->
                entry.find("serpentine").map(serpentine -> spacing(serpentine.allow(SERPENTINE), radius.orElse(0.0))));
        parts.failOnErrors();
        return new Pipe(
                entry.name(),
                List.of(),
                radius.orElseThrow(),
                resistance.orElseThrow(),
                flow.orElseThrow(),
                duration.orElseThrow(),
                inlet.orElseThrow(),
                entry.place());
    }

    Pipe lay(Entry entry, Pipe pipe) {
        if (mesh.embedding().revolved()) {
            throw entry.error(
                    "an axisymmetric section cannot take pipes; model a sector in 3D, or a pipe on the axis as a hole with a film");
        }
        List<Pipe.Circuit> circuits = entry.has("path")
                ? List.of(path(entry.get("path"), pipe.radius()))
                : serpentines(entry.get("serpentine"), pipe.radius());
        return new Pipe(
                pipe.name(),
                circuits,
                pipe.radius(),
                pipe.resistance(),
                pipe.flow(),
                pipe.duration(),
                pipe.inlet(),
                pipe.place());
    }

    private static double spacing(Entry serpentine, double radius) {
        return serpentine.get("spacing").number(new Quantity("m", Range.atLeast(radius / WIDEST)));
    }

    private Pipe.Circuit path(Entry list, double radius) {
        List<Entry> corners = list.items(mesh.dimension() - 1, Integer.MAX_VALUE);
        return layer.lay(
                corners.stream().map(corner -> OutputReader.point(corner, mesh)).toList(),
                radius,
                corner -> corners.get(corner).place(),
                Math::max);
    }

    /** Without regions, every lift that is poured gets a circuit, or the whole body if none is. */
    private List<Pipe.Circuit> serpentines(Entry entry, double radius) {
        Up up = vertical.up(entry);
        if (mesh.dimension() == 2) {
            entry.refuse("is for 3D; in a section, the legs cross it", "along");
        }
        int along = entry.find("along").map(axis -> axis.axis(3)).orElse(up.axis() == 0 ? 1 : 0);
        if (along == up.axis()) {
            throw entry.get("along").error("the legs must be level, but this axis is the vertical");
        }
        Serpentine serpentine = new Serpentine(spacing(entry, radius), up.axis(), along, mesh.dimension());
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
                .map(lift -> serpentine(
                        entry, serpentine, up, construction.lifts().get(lift.getKey()), lift.getValue(), radius))
                .toList();
    }

    private Pipe.Circuit serpentine(
            Entry entry, Serpentine serpentine, Up up, Lift lift, Set<Integer> elements, double radius) {
        Bounds bounds =
                mesh.bounds(elements.stream().mapToInt(Integer::intValue).toArray());
        double thickness = bounds.extent(serpentine.up());
        double height = up.foot(bounds) + entry.number("height", new Quantity("m", Range.NOT_NEGATIVE), thickness / 2);
        // A pipe that lies on the joint below belongs to the lift above it.
        double[] lifted = new double[3];
        lifted[up.axis()] = up.sign() * radius / 2;
        List<double[]> path = serpentine.path(
                bounds,
                up.height(height),
                point -> layer.elementAt(Points.plus(point, 1, lifted)).stream().anyMatch(elements::contains));
        if (path.isEmpty()) {
            throw entry.error("the serpentine finds no room in " + Names.quoted(lift.name()) + " at this height");
        }
        return layer.lay(path, radius, corner -> entry.place(), Math::min);
    }
}
