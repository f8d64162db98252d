package fe2.output;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Lift;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.stepping.TimeLevel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a dam engineer checks against thermal cracking: the peak temperature, and the largest difference between the
 * warmest node and the coldest node on a face that has a condition for temperature. They are kept for the body and for
 * each lift.
 */
final class Extremes implements Resumable {
    /** The largest value so far, with its time, the warm node and perhaps the cold one. */
    private static final class Largest {
        double value = Double.NEGATIVE_INFINITY;
        double time;
        final int[] nodes;

        Largest(int nodes) {
            this.nodes = new int[nodes];
        }

        void consider(double candidate, double at, int... places) {
            if (candidate > value) {
                value = candidate;
                time = at;
                System.arraycopy(places, 0, nodes, 0, nodes.length);
            }
        }

        double[] numbers() {
            return DoubleStream.concat(
                            DoubleStream.of(value, time), Arrays.stream(nodes).asDoubleStream())
                    .toArray();
        }

        void restore(double[] numbers) {
            PrimitiveIterator.OfDouble saved = Arrays.stream(numbers).iterator();
            value = saved.nextDouble();
            time = saved.nextDouble();
            Arrays.setAll(nodes, node -> (int) saved.nextDouble());
        }
    }

    /** The body or one lift, with what its keys in a checkpoint end in. */
    private record Part(String suffix, int lift, int[] nodes, Largest peak, Largest difference) {}

    private static final String PEAK = "peak-temperature";
    private static final String DIFFERENCE = "core-to-surface";

    private final Case model;
    private final Discretization body;
    private final Numbering numbering;
    private final int field;

    /** The body, and then each lift that is poured. */
    private final List<Part> parts;

    private final BitSet surface = new BitSet();

    /** The nodes between which differences count: not those of a foundation, which is neither poured nor cures. */
    private final BitSet concrete = new BitSet();

    private int lifts;

    Extremes(Case model, Discretization body) {
        this.model = model;
        this.body = body;
        numbering = body.pattern().numbering();
        field = model.fields().indexOf(Field.TEMPERATURE);
        parts = IntStream.range(0, model.construction().lifts().size())
                .mapToObj(lift ->
                        new Part(lift == 0 ? "" : "." + lift, lift, nodesOf(lift), new Largest(1), new Largest(2)))
                .toList();
        boolean hasFoundation = model.construction().hasPours()
                || (model.hasMixedFields() && !model.reactions().isEmpty());
        body.volumes().stream()
                .filter(group -> !hasFoundation
                        || group.lift() > 0
                        || !model.materials().get(group.material()).reactions().isEmpty())
                .forEach(group -> Arrays.stream(group.nodes()).forEach(concrete::set));
    }

    /** Takes how many lifts are there. */
    void update(TimeLevel now, int present) {
        if (field < 0) {
            return;
        }
        if (lifts != present) {
            findSurface(present);
        }
        IntToDoubleFunction temperature = node -> now.unknowns()[numbering.of(node, field)];
        for (Part part : parts.subList(0, lifts)) {
            int warm = extreme(part, node -> true, temperature);
            int core = extreme(part, concrete::get, temperature);
            int cold = extreme(part, surface::get, node -> -temperature.applyAsDouble(node));
            if (warm >= 0) {
                part.peak.consider(Field.TEMPERATURE.shown(temperature.applyAsDouble(warm)), now.time(), warm);
            }
            if (cold >= 0) {
                part.difference.consider(
                        temperature.applyAsDouble(core) - temperature.applyAsDouble(cold), now.time(), core, cold);
            }
        }
    }

    /** Returns the extremes for the summary, in degC, K, s and m. */
    Map<String, Object> summary() {
        Map<String, Object> summary = describe(parts.get(0));
        if (model.construction().hasPours()) {
            summary.put(
                    "lifts",
                    parts.stream()
                            .skip(1)
                            .map(part -> {
                                Lift lift = model.construction().lifts().get(part.lift);
                                Map<String, Object> own = Json.object("name", lift.name(), "poured", lift.time());
                                own.putAll(describe(part));
                                return own;
                            })
                            .toList());
        }
        return summary;
    }

    @Override
    public void save(Archive archive) {
        for (Part part : parts) {
            archive.put(PEAK + part.suffix, part.peak.numbers());
            archive.put(DIFFERENCE + part.suffix, part.difference.numbers());
        }
    }

    @Override
    public void restore(Archive archive) {
        for (Part part : parts) {
            part.peak.restore(archive.get(PEAK + part.suffix));
            part.difference.restore(archive.get(DIFFERENCE + part.suffix));
        }
    }

    /** Returns the node with the largest value among those that count and have a temperature, or -1. */
    private int extreme(Part part, IntPredicate counts, IntToDoubleFunction value) {
        int best = Parallel.best(
                part.nodes.length,
                i -> counts.test(part.nodes[i]) && numbering.exists(numbering.of(part.nodes[i], field))
                        ? value.applyAsDouble(part.nodes[i])
                        : Double.NEGATIVE_INFINITY);
        return best < 0 ? best : part.nodes[best];
    }

    private Map<String, Object> describe(Part part) {
        Map<String, Object> facts = new LinkedHashMap<>();
        if (Double.isFinite(part.peak.value)) {
            facts.put(
                    PEAK,
                    Json.object(
                            "value",
                            part.peak.value,
                            "time",
                            part.peak.time,
                            "position",
                            position(part.peak.nodes[0])));
        }
        Largest gap = part.difference;
        if (Double.isFinite(gap.value)) {
            facts.put(
                    DIFFERENCE,
                    Json.object(
                            "value",
                            gap.value,
                            "time",
                            gap.time,
                            "core",
                            position(gap.nodes[0]),
                            "surface",
                            position(gap.nodes[1])));
        }
        return facts;
    }

    /** The first lift stands for the whole body. */
    private int[] nodesOf(int lift) {
        BitSet nodes = new BitSet();
        body.volumes().stream()
                .filter(group -> lift == 0 || group.lift() == lift)
                .forEach(group -> Arrays.stream(group.nodes()).forEach(nodes::set));
        return nodes.stream().toArray();
    }

    private void findSurface(int present) {
        lifts = present;
        surface.clear();
        IntStream.range(0, model.boundaries().size())
                .filter(boundary ->
                        model.boundaries().get(boundary).conditions().containsKey(Field.TEMPERATURE))
                .forEach(boundary ->
                        body.surface(boundary, field).nodes().forEach(node -> surface.set(node.nodes()[0])));
        surface.and(concrete);
    }

    private double[] position(int node) {
        return Arrays.copyOf(
                Points.at(body.grid().position(), node), body.grid().dimension());
    }
}
