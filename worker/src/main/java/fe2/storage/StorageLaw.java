package fe2.storage;

import fe2.formula.Formula;
import fe2.formula.Program;
import fe2.formula.Separation;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameters;
import fe2.law.Reaction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The storage, sources and reactions of a law, compiled to flat arrays for sites that may differ. */
public final class StorageLaw implements Serializable {
    final int fields;

    /** The inputs that the storage depends on. An exposure has their values after those of the fields. */
    final int inputs;

    final int reactions;

    /** The reference value of each field. */
    final double[] references;
    /** For each reaction, the pace and its slope against each field. */
    final Program paces;
    /** The paces alone. */
    final Program plainPaces;

    /** The stored amount of each field and then each source, each with its slopes against fields and degrees. */
    final Program amounts;
    /** For each reaction, the seed, limit and eta: of each site, or once for all. */
    private final double[][] kinetics;

    private transient ReactionCurve @Nullable [][] curves;

    private StorageLaw(
            List<Field> fields, List<Variable> inputs, List<Formula> amounts, List<Reaction> reactions, int sites) {
        this.fields = fields.size();
        this.inputs = inputs.size();
        this.reactions = reactions.size();
        references = fields.stream().mapToDouble(Field::reference).toArray();
        List<Variable> values = Field.values(fields);
        List<Variable> all = Stream.concat(values.stream(), reactions.stream().map(Reaction::degree))
                .toList();
        this.paces = withSlopes(reactions.stream().map(Reaction::pace).toList(), values, inputs);
        plainPaces = Program.compile(
                reactions.stream().map(Reaction::pace).toList(),
                List.of(),
                Stream.concat(values.stream(), inputs.stream()).toList());
        this.amounts = withSlopes(amounts, all, inputs);
        kinetics = reactions.stream()
                .map(r -> IntStream.range(0, r.columns().isEmpty() ? 1 : sites)
                        .boxed()
                        .flatMapToDouble(site -> DoubleStream.of(
                                r.seed().at(site), r.limit().at(site), r.eta().at(site)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the law of each control volume of a lattice. */
    public static StorageLaw ofEach(Law law, Parameters parameters, int sites) {
        return new StorageLaw(
                law.fields(), inputsOf(law, parameters), amounts(law, parameters), law.reactions(parameters), sites);
    }

    /** Returns the law of the volume average, if that needs no state of the single control volumes. */
    public static Optional<StorageLaw> ofAverage(Law law, Parameters parameters, double[] volumes) {
        List<Reaction> reactions = law.reactions(parameters);
        List<Formula> amounts = amounts(law, parameters);
        List<Formula> means = amounts.stream()
                .flatMap(amount -> Separation.mean(amount, volumes).stream())
                .toList();
        boolean exact = means.size() == amounts.size()
                && reactions.stream().allMatch(r -> r.columns().isEmpty());
        return exact
                ? Optional.of(new StorageLaw(law.fields(), inputsOf(law, parameters), means, reactions, 1))
                : Optional.empty();
    }

    /** Returns those of the parameters' inputs that storage, sources or reactions depend on. */
    public static List<Variable> inputsOf(Law law, Parameters parameters) {
        Set<Variable> used = Stream.concat(
                        amounts(law, parameters).stream(),
                        law.reactions(parameters).stream().map(Reaction::pace))
                .flatMap(formula -> formula.variables().stream())
                .collect(Collectors.toSet());
        return parameters.inputs().stream().filter(used::contains).toList();
    }

    public int fields() {
        return fields;
    }

    public int reactions() {
        return reactions;
    }

    /** Returns for each reaction the curve of each site, or one for all. Equal sites share a curve. */
    synchronized ReactionCurve[][] curves() {
        if (curves == null) {
            Map<List<Double>, ReactionCurve> distinct = new HashMap<>();
            curves = Arrays.stream(kinetics)
                    .map(all -> IntStream.range(0, all.length / 3)
                            .mapToObj(site -> List.of(all[3 * site], all[3 * site + 1], all[3 * site + 2]))
                            .map(key ->
                                    distinct.computeIfAbsent(key, k -> new ReactionCurve(k.get(0), k.get(1), k.get(2))))
                            .toArray(ReactionCurve[]::new))
                    .toArray(ReactionCurve[][]::new);
        }
        return curves;
    }

    private static List<Formula> amounts(Law law, Parameters parameters) {
        return Stream.concat(
                        law.fields().stream().map(field -> law.stored(field, parameters)),
                        law.fields().stream()
                                .map(field ->
                                        SourceParts.of(law, field, parameters).rest()))
                .toList();
    }

    private static Program withSlopes(List<Formula> formulas, List<Variable> variables, List<Variable> inputs) {
        List<Formula> outputs = new ArrayList<>();
        for (Formula formula : formulas) {
            outputs.add(formula);
            variables.forEach(variable -> outputs.add(formula.derivative(variable)));
        }
        return Program.compile(
                outputs,
                List.of(),
                Stream.concat(variables.stream(), inputs.stream()).toList());
    }
}
