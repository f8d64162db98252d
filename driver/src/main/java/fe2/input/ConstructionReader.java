package fe2.input;

import fe2.base.text.Durations;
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
import fe2.model.conditions.Up;
import fe2.model.conditions.Vertical;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Mesh;
import fe2.model.values.Load;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the pours of the section "construction". */
final class ConstructionReader {
    private static final Grammar POUR = Grammar.map()
            .key("regions", RegionReader.GRAMMAR)
            .keys(Grammar.QUANTITY, "at", "lift-height", "every")
            .key("up", Grammar.AXIS)
            .key("initial", Grammar.byField(Grammar.IN_TIME));
    static final Grammar GRAMMAR =
            Grammar.map().key("pours", Grammar.list(POUR)).key("exposed", BoundaryReader.GRAMMAR);

    /** Heights that differ by less than this share of a lift are the same. */
    private static final double SLACK = 1e-3;

    /** With fewer, no node inside a lift is shielded from both its joints. */
    private static final int FEWEST_LAYERS = 3;

    private static final Quantity INSTANT = new Quantity("s", Range.NOT_NEGATIVE);

    private record Planned(Lift lift, int[] elements) {}

    private final Mesh mesh;
    private final Vertical vertical;
    private final IntFunction<List<Field>> fieldsOfElement;
    private final LoadReader loads;
    private final Findings findings;

    /** The region by which each element has been poured. */
    private final Map<Integer, Entry> pouredBy = new HashMap<>();

    ConstructionReader(
            Mesh mesh,
            Vertical vertical,
            IntFunction<List<Field>> fieldsOfElement,
            LoadReader loads,
            Findings findings) {
        this.mesh = mesh;
        this.vertical = vertical;
        this.fieldsOfElement = fieldsOfElement;
        this.loads = loads;
        this.findings = findings;
    }

    /** Checks the numbers of the pours, which can be done even if the mesh or the materials have errors. */
    static List<Entry> checkNumbers(Entry section) {
        return Findings.each(section.allow(GRAMMAR).get("pours").items(1, Integer.MAX_VALUE), pour -> {
            Findings.all(
                    () -> pour.allow(POUR),
                    () -> pour.get("at").number(INSTANT),
                    () -> pour.number("lift-height", Quantity.LENGTH, 1),
                    () -> pour.number("every", Quantity.DURATION, 1));
            return pour;
        });
    }

    /** The end of the run is NaN if it could not be read. */
    Construction read(Entry section, double end) {
        List<Planned> planned = Findings.each(
                        section.allow(GRAMMAR).get("pours").items(1, Integer.MAX_VALUE),
                        pour -> lifts(pour.allow(POUR), end))
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(each -> each.lift.time()))
                .toList();
        int[] liftOf = new int[mesh.elements().size()];
        IntStream.range(0, planned.size())
                .forEach(number ->
                        Arrays.stream(planned.get(number).elements).forEach(element -> liftOf[element] = number + 1));
        return new Construction(
                Stream.concat(Stream.of(Construction.START), planned.stream().map(Planned::lift))
                        .toList(),
                liftOf);
    }

    private List<Planned> lifts(Entry pour, double end) {
        int[] elements = elements(pour.get("regions"));
        String name = pour.get("regions").oneOrMore().stream().map(Entry::text).collect(Collectors.joining("+"));
        double start = pour.get("at").number(INSTANT);
        List<Field> fields = Arrays.stream(elements)
                .mapToObj(fieldsOfElement)
                .flatMap(List::stream)
                .distinct()
                .toList();
        Map<Field, Load> initial = loads.byField(pour.section("initial"), fields);
        List<Planned> lifts = new ArrayList<>();
        if (pour.has("lift-height")) {
            double interval = pour.get("every").number(Quantity.DURATION);
            for (int[] layer : layers(pour, elements)) {
                lifts.add(new Planned(
                        new Lift(name + " " + (lifts.size() + 1), start + lifts.size() * interval, initial), layer));
            }
        } else {
            pour.refuse("needs a lift-height", "every", "up");
            lifts.add(new Planned(new Lift(name, start, initial), elements));
        }
        lifts.stream()
                .map(Planned::lift)
                .filter(lift -> lift.time() >= end)
                .findFirst()
                .ifPresent(late -> findings.warn(
                        pour.place(),
                        "the run ends before the pour of " + Names.quoted(late.name()) + " after "
                                + Durations.text(late.time())));
        return lifts;
    }

    private int[] elements(Entry regions) {
        Map<Integer, Entry> own = new TreeMap<>();
        for (Entry region : regions.oneOrMore()) {
            String name = Names.require(region.text(), mesh.regions().keySet(), "region", region.place());
            for (int element : Objects.requireNonNull(mesh.regions().get(name))) {
                Entry earlier = pouredBy.getOrDefault(element, own.get(element));
                if (earlier != null
                        && (pouredBy.containsKey(element) || earlier.text().equalsIgnoreCase(region.text()))) {
                    throw region.error("the region " + Names.quoted(name)
                            + " is poured twice: its elements are already poured with " + Names.quoted(earlier.text())
                            + " at " + earlier.place());
                }
                own.put(element, region);
            }
        }
        pouredBy.putAll(own);
        return own.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** Each element belongs to the lift that holds its centre. */
    private List<int[]> layers(Entry pour, int[] elements) {
        Entry entry = pour.get("lift-height");
        double height = entry.number(Quantity.LENGTH);
        Up up = vertical.up(pour);
        Bounds bounds = mesh.bounds(elements);
        if (height * (1 - SLACK) > bounds.extent(up.axis())) {
            throw entry.error(
                    "a lift of " + entry.text() + " splits no elements from the others, since the pour is only "
                            + metres(bounds.extent(up.axis())) + " high; leave lift-height out, or check 'up'");
        }
        NavigableMap<Long, List<Integer>> byLayer = Arrays.stream(elements)
                .boxed()
                .collect(Collectors.groupingBy(
                        element -> (long)
                                ((up.heightOf(mesh.centre(mesh.elements().get(element))) - up.foot(bounds)) / height),
                        TreeMap::new,
                        Collectors.toList()));
        for (long layer = 0; layer <= byLayer.lastKey(); layer++) {
            if (!byLayer.containsKey(layer)) {
                throw entry.error(
                        "lift " + (layer + 1) + ", from " + metres(up.height(up.foot(bounds) + layer * height)) + " to "
                                + metres(up.height(up.foot(bounds) + (layer + 1) * height))
                                + ", has no elements; make the lifts higher, or the elements lower");
            }
        }
        List<int[]> layers = byLayer.values().stream()
                .map(layer -> layer.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        checkMesh(entry, layers, up.foot(bounds), up);
        if (vertical.isGuessed(pour)) {
            findings.warn(
                    entry.place(),
                    "the lifts rise along y, but many 3D meshes have z for the vertical; say which with 'up'");
        }
        return layers;
    }

    private void checkMesh(Entry entry, List<int[]> layers, double foot, Up up) {
        double height = entry.number(Quantity.LENGTH);
        IntStream.range(1, layers.size())
                .filter(layer -> {
                    double joint = foot + layer * height;
                    return Math.max(
                                    up.top(mesh.bounds(layers.get(layer - 1))) - joint,
                                    joint - up.foot(mesh.bounds(layers.get(layer))))
                            > SLACK * height;
                })
                .findFirst()
                .ifPresent(layer -> findings.warn(
                        entry.place(),
                        "the joint at " + metres(up.height(foot + layer * height))
                                + " runs through elements, which go to the lift that holds their"
                                + " centre; give the mesh a layer of nodes at every joint"));
        double tallest = layers.stream()
                .flatMapToInt(Arrays::stream)
                .mapToDouble(element -> mesh.bounds(new int[] {element}).extent(up.axis())
                        / mesh.elements().get(element).type().order())
                .max()
                .orElseThrow();
        if (FEWEST_LAYERS * tallest > height * (1 + SLACK)) {
            findings.warn(
                    entry.place(),
                    "the mesh is too coarse for lifts of " + entry.text() + ", since elements are up to "
                            + metres(tallest) + " high; a lift needs " + FEWEST_LAYERS + " layers of them or more");
        }
    }

    private static String metres(double length) {
        return Points.text(new double[] {length}, 1).replaceAll("[()]", "") + " m";
    }
}
