package fe2.model;

import fe2.base.text.Findings;
import fe2.base.text.Place;
import fe2.formula.Formula;
import fe2.lattice.Lattice;
import fe2.lattice.Layers;
import fe2.law.Law;
import fe2.law.Parameter;
import fe2.law.Parameters;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The rules that give a law's parameters their values on a lattice.
 *
 * @param base the rules for all sites
 * @param phases rules for parts of the lattice, of which a later one wins over an earlier one
 * @param layers parts that are put into the lattice, and that no phase reaches
 */
public record Composition(Law law, Map<String, Rule> base, List<Phase> phases, List<Layer> layers, Place place)
        implements Serializable {
    /** The components of a conduit's direction, as formulas name them. */
    public static final List<String> DIRECTIONS = List.of("ex", "ey", "ez");

    /** What a parameter is drawn from: a distribution, or a formula. */
    public interface Source extends Serializable {}

    /** A parameter as a formula of inputs, and of the conduits' directions, which it is given by their names. */
    public interface Given extends Source {
        Formula of(Parameters directions);
    }

    /** A parameter of a continuum, with a value for each axis. A section has that of its first axis across it. */
    public record PerAxis(List<Given> values) implements Given {
        @Override
        public Formula of(Parameters directions) {
            Formula value = values.get(0).of(directions);
            for (int axis = 1; axis < values.size(); axis++) {
                value = Formula.ifPositive(
                        Objects.requireNonNull(directions.values().get(DIRECTIONS.get(axis))),
                        values.get(axis).of(directions),
                        value);
            }
            return value;
        }
    }

    /** How one parameter is drawn. Its own seed varies it without varying the geometry. */
    public record Rule(Source source, long seed, Place place) implements Serializable {}

    /** A part of the lattice with parameters of its own. */
    public record Phase(String name, Zone zone, Map<String, Rule> rules) implements Serializable {}

    /** A layer with parameters of its own. */
    public record Layer(Layers.Slab slab, Map<String, Rule> rules) implements Serializable {}

    /** Puts the layers in, and draws the parameters. Those with a column take it instead. */
    public Rve on(Lattice plain, long seed, Map<String, double[]> columns) {
        Draws draws = new Draws(this, plain, seed);
        Map<String, Formula> values = new LinkedHashMap<>();
        Findings.each(law.parameters(), parameter -> {
            if (parameter.required() || columns.containsKey(parameter.name()) || hasRule(parameter.name())) {
                Formula value = draws.of(parameter, Optional.ofNullable(columns.get(parameter.name())));
                values.put(parameter.name(), value);
                if (parameter.site() == Parameter.Site.CONDUIT
                        && !value.columns().isEmpty()) {
                    values.put(Parameters.nameInVolumes(parameter), value.onOtherSites(draws::meansAtNodes));
                }
            }
            return parameter;
        });
        Parameters parameters = new Parameters(values);
        Optional<String> objection = law.objection(parameters)
                .or(() -> law.reactions(parameters).stream()
                        .filter(reaction -> Stream.of(reaction.seed(), reaction.limit(), reaction.eta())
                                .anyMatch(part -> !part.variables().isEmpty()))
                        .findFirst()
                        .map(reaction -> "the shape of the curve of "
                                + reaction.degree().name()
                                + " cannot be a formula, but only its pace; give each region a material of its own"));
        if (objection.isPresent()) {
            throw place.error(objection.get());
        }
        return new Rve(draws.lattice(), law, parameters);
    }

    private boolean hasRule(String parameter) {
        return Stream.of(
                        Stream.of(base),
                        phases.stream().map(Phase::rules),
                        layers.stream().map(Layer::rules))
                .flatMap(rules -> rules)
                .anyMatch(rules -> rules.containsKey(parameter));
    }
}
