package fe2.model;

import fe2.formula.Formula;
import fe2.lattice.Lattice;
import fe2.lattice.Layers;
import fe2.law.Parameter;
import fe2.law.Parameters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the sites of one lattice their values by the rules of a composition. */
final class Draws {
    /** The part of a site that no phase and no layer has. The layers are numbered after the phases. */
    private static final int BASE = -1;

    private final Composition composition;
    private final Lattice plain;
    private final long seed;
    private final Layers.Layered layered;

    Draws(Composition composition, Lattice plain, long seed) {
        this.composition = composition;
        this.plain = plain;
        this.seed = seed;
        layered = composition.layers().isEmpty()
                ? new Layers.Layered(plain, itself(plain.nodes()), itself(plain.conduits()))
                : Layers.insert(
                        plain,
                        composition.layers().stream()
                                .map(Composition.Layer::slab)
                                .toList());
        if (!composition.layers().isEmpty() && lattice().strayNode().isPresent()) {
            throw composition.place().error("no conduit of the lattice crosses its layer, so nothing joins the two");
        }
    }

    Lattice lattice() {
        return layered.lattice();
    }

    /** A column of the plain lattice wins over all rules but a layer's. A layer without any takes its mean. */
    Formula of(Parameter parameter, Optional<double[]> column) {
        List<Layers.Origin> origins = parameter.site() == Parameter.Site.CONDUIT ? layered.conduits() : layered.nodes();
        int[] phaseOf = phaseOf(parameter.site());
        int phases = composition.phases().size();
        int[] partOf = origins.stream()
                .mapToInt(origin -> origin.layer() == Layers.NONE ? phaseOf[origin.source()] : phases + origin.layer())
                .toArray();
        double[] numbers = new double[partOf.length];
        Map<Composition.Given, double[]> masks = new LinkedHashMap<>();
        for (int part = BASE; part < phases + composition.layers().size(); part++) {
            Composition.Rule rule = ruleOf(parameter, part, column.isPresent());
            SplittableRandom random = stream(parameter.name() + "/" + part + "/" + (rule == null ? 0 : rule.seed()));
            double mean = column.map(values -> Arrays.stream(values).average().orElseThrow())
                    .orElse(0.0);
            // The pieces of a conduit share its draw.
            Map<Integer, Double> drawn = new HashMap<>();
            for (int site = 0; site < numbers.length; site++) {
                int source = origins.get(site).source();
                if (partOf[site] == part && rule != null && rule.source() instanceof Composition.Given given) {
                    masks.computeIfAbsent(given, key -> new double[numbers.length])[site] = 1;
                } else if (partOf[site] == part && rule == null && column.isPresent()) {
                    numbers[site] = source == Layers.NONE ? mean : column.get()[source];
                } else if (partOf[site] == part) {
                    numbers[site] =
                            source == Layers.NONE || composition.layers().isEmpty()
                                    ? draw(parameter, rule, random)
                                    : drawn.computeIfAbsent(source, key -> draw(parameter, rule, random));
                }
            }
        }
        Formula value = Formula.column(parameter.name(), numbers);
        for (Map.Entry<Composition.Given, double[]> mask : masks.entrySet()) {
            value = Formula.ifPositive(
                    Formula.column(parameter.name(), mask.getValue()),
                    mask.getKey().of(directions()),
                    value);
        }
        return value;
    }

    /** Returns for each control volume the mean of its conduits' numbers. */
    double[] meansAtNodes(double[] ofConduits) {
        double[] means = new double[lattice().nodes()];
        int[] counts = new int[means.length];
        for (int end = 0; end < 2 * ofConduits.length; end++) {
            int node = (end % 2 == 0 ? lattice().from() : lattice().to())[end / 2];
            means[node] += (ofConduits[end / 2] - means[node]) / ++counts[node];
        }
        return means;
    }

    private Composition.@Nullable Rule ruleOf(Parameter parameter, int part, boolean hasColumn) {
        int phases = composition.phases().size();
        Composition.Rule common = hasColumn ? null : composition.base().get(parameter.name());
        if (part == BASE || (hasColumn && part < phases)) {
            return common;
        }
        return (part < phases
                        ? composition.phases().get(part).rules()
                        : composition.layers().get(part - phases).rules())
                .getOrDefault(parameter.name(), common);
    }

    private Parameters directions() {
        return new Parameters(IntStream.range(0, 3)
                .boxed()
                .collect(Collectors.toMap(
                        Composition.DIRECTIONS::get,
                        axis -> Formula.column(
                                Composition.DIRECTIONS.get(axis),
                                IntStream.range(0, lattice().conduits())
                                        .mapToDouble(conduit -> lattice().span(conduit, axis)
                                                / lattice().length(conduit))
                                        .toArray()))));
    }

    /** Returns the number of the phase at each site of the plain lattice. */
    private int[] phaseOf(Parameter.Site site) {
        int[] phaseOf = new int[site == Parameter.Site.CONDUIT ? plain.conduits() : plain.nodes()];
        Arrays.fill(phaseOf, BASE);
        for (int number = 0; number < composition.phases().size(); number++) {
            Composition.Phase phase = composition.phases().get(number);
            IntPredicate holds = phase.zone().members(plain, site, stream(phase.name() + "/" + site));
            for (int i = 0; i < phaseOf.length; i++) {
                phaseOf[i] = holds.test(i) ? number : phaseOf[i];
            }
        }
        return phaseOf;
    }

    private double draw(Parameter parameter, Composition.@Nullable Rule rule, SplittableRandom random) {
        if (rule == null) {
            if (parameter.required() || !parameter.range().contains(0)) {
                throw composition
                        .place()
                        .error("the law " + composition.law().name() + " needs the parameter '" + parameter.name() + "'"
                                + (composition.phases().isEmpty()
                                                && composition.layers().isEmpty()
                                        ? ""
                                        : " in every part of the lattice"));
            }
            return 0;
        }
        double value = ((Distribution) rule.source()).draw(random);
        if (!parameter.range().contains(value)) {
            throw rule.place()
                    .error("the distribution of " + parameter.name() + " gave " + (float) value + ", but it must be "
                            + parameter.range().description());
        }
        return value;
    }

    /** Gives each use its own random numbers, so that adding a parameter changes no other. */
    private SplittableRandom stream(String use) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + use.hashCode()).split();
    }

    private static List<Layers.Origin> itself(int sites) {
        return IntStream.range(0, sites)
                .mapToObj(site -> new Layers.Origin(site, Layers.NONE))
                .toList();
    }
}
