package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.lattice.Points;
import fe2.law.Range;
import fe2.model.OutputPlan;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the section "output". */
final class OutputReader {
    private static final Grammar PROFILE =
            Grammar.map().keys(Grammar.NUMBERS, "from", "to").key("points", Grammar.WHOLE);
    static final Grammar GRAMMAR = Grammar.map()
            .key("times", Grammar.oneOrMore(Grammar.QUANTITY))
            .key("every", Grammar.QUANTITY)
            .key("snapshots", Grammar.choice(OutputPlan.Snapshots.values()))
            .key("probes", Grammar.named(Grammar.NUMBERS))
            .key("profiles", Grammar.named(PROFILE))
            .keys(Grammar.oneOrMore(Grammar.TEXT), "fast-field", "forces");

    private static final int MOST_SNAPSHOTS = 1_000_000;
    private static final int PROFILE_POINTS = 101;

    private static final Quantity INSTANT = new Quantity("s", Range.NOT_NEGATIVE);

    private OutputReader() {}

    /** Checks what does not depend on the mesh. */
    static Entry checkNumbers(Entry section) {
        Findings.all(
                () -> section.allow(GRAMMAR),
                () -> section.number("every", Quantity.DURATION, 1),
                () -> section.find("snapshots").ifPresent(entry -> entry.choice(OutputPlan.Snapshots.values())),
                () -> section.find("times")
                        .ifPresent(entry -> Findings.each(
                                entry.isList() ? entry.items() : List.of(entry), time -> time.number(INSTANT))));
        return section;
    }

    /** The end of the run is NaN if it could not be read. */
    static OutputPlan read(Entry section, Mesh mesh, double end, Findings findings) {
        section.allow(GRAMMAR);
        List<String> places = Stream.of("probes", "profiles")
                .flatMap(key -> section.section(key).entries().stream())
                .map(Entry::name)
                .toList();
        List<Entry> times = section.find("times")
                .map(entry -> entry.isList() ? entry.items() : List.of(entry))
                .orElse(List.of());

        times.stream()
                .filter(time -> time.number(INSTANT) > end)
                .findFirst()
                .ifPresent(time ->
                        findings.warn(time.place(), "the output time " + time.text() + " is after the end of the run"));

        Locator locator = mesh.locator();
        Map<String, double[]> probes = new LinkedHashMap<>();
        Findings.each(section.section("probes").entries(), probe -> {
            probes.put(probe.name(), inside(probe, "the probe " + Names.quoted(probe.name()), mesh, locator));
            return probe;
        });
        return new OutputPlan(
                times.stream()
                        .mapToDouble(time -> time.number(INSTANT))
                        .sorted()
                        .distinct()
                        .toArray(),
                section.number(
                        "every",
                        Double.isNaN(end) ? Quantity.DURATION : new Quantity("s", Range.atLeast(end / MOST_SNAPSHOTS)),
                        Double.POSITIVE_INFINITY),
                section.find("snapshots")
                        .map(entry -> entry.choice(OutputPlan.Snapshots.values()))
                        .orElse(OutputPlan.Snapshots.SCHEDULED),
                probes,
                Findings.each(section.section("profiles").entries(), entry -> profile(entry, mesh, locator)),
                section.find("fast-field").stream()
                        .flatMap(entry -> entry.oneOrMore().stream())
                        .map(name -> Names.require(name.text(), places, "probe or profile", name.place()))
                        .toList(),
                section.find("forces").stream()
                        .flatMap(entry -> entry.oneOrMore().stream())
                        .map(name ->
                                Names.require(name.text(), mesh.boundaries().keySet(), "boundary", name.place()))
                        .distinct()
                        .toList());
    }

    private static OutputPlan.Profile profile(Entry entry, Mesh mesh, Locator locator) {
        entry.allow(PROFILE);
        OutputPlan.Profile profile = new OutputPlan.Profile(
                entry.name(),
                point(entry.get("from"), mesh),
                point(entry.get("to"), mesh),
                entry.whole("points", 2, 100_000, PROFILE_POINTS));
        if (IntStream.range(0, profile.points())
                .noneMatch(i -> locator.find(profile.point(i)).isPresent())) {
            throw entry.error("the profile " + Names.quoted(entry.name()) + " lies wholly outside the mesh");
        }
        return profile;
    }

    private static double[] inside(Entry entry, String what, Mesh mesh, Locator locator) {
        double[] point = point(entry, mesh);
        if (locator.find(point).isEmpty()) {
            Bounds bounds = mesh.bounds();
            throw entry.error(what + " at " + Points.text(point, mesh.dimension())
                    + " m is outside the mesh, which reaches from " + Points.text(bounds.low(), mesh.dimension())
                    + " to " + Points.text(bounds.high(), mesh.dimension()) + " m");
        }
        return point;
    }

    /** In a section that was turned out of the x-z plane, a point may keep the three coordinates of its file. */
    static double[] point(Entry entry, Mesh mesh) {
        if (mesh.embedding().level().isPresent() && entry.items().size() == 3) {
            double[] point = entry.numbers(Quantity.COORDINATE, 3, 3);
            return new double[] {point[0], point[2], 0};
        }
        return Arrays.copyOf(entry.numbers(Quantity.COORDINATE, mesh.dimension(), mesh.dimension()), 3);
    }
}
