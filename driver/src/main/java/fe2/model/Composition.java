package fe2.model;

import fe2.base.text.Findings;
import fe2.base.text.Place;
import fe2.formula.Formula;
import fe2.lattice.Lattice;
import fe2.law.Law;
import fe2.law.Parameter;
import fe2.law.Parameters;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The rules that give a law's parameters their values on a lattice.
 *
 * @param base the rules for all sites
 * @param phases rules for parts of the lattice, of which a later one wins over an earlier one
 */
public record Composition(Law law, Map<String, Rule> base, List<Phase> phases, Place place) implements Serializable {

    /** How one parameter is drawn. Its own seed varies it without varying the geometry. */
    public record Rule(Distribution distribution, long seed, Place place) implements Serializable {}

    /** A part of the lattice with parameters of its own. */
    public record Phase(String name, Zone zone, Map<String, Rule> rules) implements Serializable {}

    /** Draws the parameters. Those with a column take it instead. */
    public Rve on(Lattice lattice, long seed, Map<String, double[]> columns) {
        Map<String, Formula> values = new LinkedHashMap<>();
        Findings.each(law.parameters(), parameter -> {
            String name = parameter.name();
            if (columns.containsKey(name)) {
                values.put(name, Formula.column(name, columns.get(name)));
            } else if (parameter.required()
                    || base.containsKey(name)
                    || phases.stream().anyMatch(phase -> phase.rules.containsKey(name))) {
                values.put(name, Formula.column(name, draw(parameter, lattice, seed)));
            }
            return parameter;
        });
        Parameters parameters = new Parameters(values);
        Optional<String> objection = law.objection(parameters);
        if (objection.isPresent()) {
            throw place.error(objection.get());
        }
        return new Rve(lattice, law, parameters);
    }

    /** Returns the number of the phase at each site, or -1 where the base rules hold. */
    private int[] phaseOf(Lattice lattice, Parameter.Site site, long seed) {
        int[] phaseOf = new int[site == Parameter.Site.CONDUIT ? lattice.conduits() : lattice.nodes()];
        Arrays.fill(phaseOf, -1);
        for (int number = 0; number < phases.size(); number++) {
            Phase phase = phases.get(number);
            IntPredicate holds = phase.zone.members(lattice, site, stream(seed, phase.name + "/" + site));
            for (int i = 0; i < phaseOf.length; i++) {
                phaseOf[i] = holds.test(i) ? number : phaseOf[i];
            }
        }
        return phaseOf;
    }

    private double[] draw(Parameter parameter, Lattice lattice, long seed) {
        int[] phaseOf = phaseOf(lattice, parameter.site(), seed);
        double[] values = new double[phaseOf.length];
        for (int phase = -1; phase < phases.size(); phase++) {
            Rule rule = base.get(parameter.name());
            rule = phase < 0 ? rule : phases.get(phase).rules.getOrDefault(parameter.name(), rule);
            SplittableRandom random =
                    stream(seed, parameter.name() + "/" + phase + "/" + (rule == null ? 0 : rule.seed));
            for (int site = 0; site < values.length; site++) {
                if (phaseOf[site] == phase) {
                    values[site] = draw(parameter, rule, random);
                }
            }
        }
        return values;
    }

    private double draw(Parameter parameter, @Nullable Rule rule, SplittableRandom random) {
        if (rule == null) {
            if (parameter.required() || !parameter.range().contains(0)) {
                throw place.error("the law " + law.name() + " needs the parameter '" + parameter.name() + "'"
                        + (phases.isEmpty() ? "" : " in every part of the lattice"));
            }
            return 0;
        }
        double value = rule.distribution.draw(random);
        if (!parameter.range().contains(value)) {
            throw rule.place.error("the distribution of " + parameter.name() + " gave " + (float) value
                    + ", but it must be " + parameter.range().description());
        }
        return value;
    }

    /** Gives each use its own random numbers, so that adding a parameter changes no other. */
    private static SplittableRandom stream(long seed, String use) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + use.hashCode()).split();
    }
}
