package fe2.solver.discrete;

import fe2.formula.BulkEvaluator;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameters;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.model.Material;
import fe2.model.values.Moment;
import fe2.rve.ConduitFlux;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.InputValues;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The flow of one field through the conduits of one material. The law sees the mean of the values at both ends. Where pores
 * drain, it sees the pressure upstream instead, or a dry node would draw less water the drier it is.
 */
final class ConduitFlow {
    private final int[] from;
    private final int[] to;
    private final double[] area;
    private final double[] length;
    /** What the value at the end exceeds that at the start by, where nothing flows. */
    private final double[] riseAtRest;

    private final InputValues inputs;

    private final boolean upwinds;

    /** Whether the flow runs from the start of each conduit to its end. */
    private final boolean[] forwards;

    private final int field;
    private final int fields;
    private final Numbering numbering;
    /** The entry of each end in the row of the other. */
    private final int[] entryOf;
    /** The flux density, its slope against each field, and its slope against the gradient. */
    private final BulkEvaluator law;

    /**
     * The nodes of the lattice: how they are coupled, and where their values and the given ones are taken.
     */
    record Layout(NodePattern pattern, double[] position, BiFunction<Integer, Integer, double[]> siteBetween) {}

    ConduitFlow(
            List<BodyLattice.Conduit> conduits,
            double[] length,
            Parameters parameters,
            Case model,
            Material material,
            int field,
            Layout layout) {
        List<Field> all = model.fields();
        upwinds = all.get(field) == Gravity.FIELD && model.hasPores(material);
        NodePattern pattern = layout.pattern;
        Formula conductivity = material.law().conductivity(all.get(field), parameters);
        this.length = length;
        this.field = field;
        fields = all.size();
        forwards = new boolean[conduits.size()];
        numbering = pattern.numbering();
        from = conduits.stream().mapToInt(BodyLattice.Conduit::from).toArray();
        to = conduits.stream().mapToInt(BodyLattice.Conduit::to).toArray();
        area = conduits.stream().mapToDouble(BodyLattice.Conduit::area).toArray();
        entryOf = IntStream.range(0, 2 * from.length)
                .map(i -> i % 2 == 0 ? pattern.entry(from[i / 2], to[i / 2]) : pattern.entry(to[i / 2], from[i / 2]))
                .toArray();
        double[] atRest = model.gravity().gradientAtRest(material, all.get(field));
        riseAtRest = IntStream.range(0, from.length)
                .mapToDouble(c -> Points.dot(
                        atRest, Points.minus(Points.at(layout.position, to[c]), Points.at(layout.position, from[c]))))
                .toArray();
        inputs = new InputValues(
                material.valuesOf(parameters.inputs()), from.length, c -> layout.siteBetween.apply(from[c], to[c]));
        List<Variable> variables = Stream.of(Field.values(all), List.of(Law.GRADIENT), parameters.inputs())
                .flatMap(List::stream)
                .toList();
        ConduitFlux flux = new ConduitFlux(conductivity);
        law = new BulkEvaluator(
                Stream.concat(
                                flux.flowWithSlopes(Formula.of(-1), Field.values(all)).stream(),
                                Stream.of(flux.tangent().negated()))
                        .toList(),
                variables,
                from.length);
    }

    int count() {
        return from.length;
    }

    void moveTo(Moment moment) {
        double[][] values = inputs.at(moment, from.length);
        IntStream.range(0, values.length).forEach(input -> law.set(fields + 1 + input, values[input]));
    }

    void evaluate(double[] unknowns) {
        for (int c = 0; c < from.length; c++) {
            double rise = unknowns[numbering.of(to[c], field)] - unknowns[numbering.of(from[c], field)] - riseAtRest[c];
            forwards[c] = rise <= 0;
            law.set(fields, c, rise / length[c]);
            for (int other = 0; other < fields; other++) {
                double share = shareOfStart(c, other);
                law.set(
                        other,
                        c,
                        share * unknowns[numbering.of(from[c], other)]
                                + (1 - share) * unknowns[numbering.of(to[c], other)]);
            }
        }
        law.run();
    }

    /** Returns the flux density from a conduit's start to its end. */
    double flux(int conduit) {
        return law.get(0, conduit);
    }

    void addOutflow(double[] outflow) {
        for (int c = 0; c < from.length; c++) {
            outflow[numbering.of(from[c], field)] += area[c] * flux(c);
            outflow[numbering.of(to[c], field)] -= area[c] * flux(c);
        }
    }

    void addSlopes(FieldMatrix matrix) {
        for (int other = 0; other < fields; other++) {
            for (int c = 0; c < from.length; c++) {
                double byValue = area[c] * law.get(1 + other, c);
                double share = shareOfStart(c, other);
                double byDrop = other == field ? area[c] * law.get(1 + fields, c) / length[c] : 0;
                if (byValue != 0 || byDrop != 0) {
                    double[] entries = matrix.block(field, other);
                    entries[matrix.pattern().start(from[c])] += share * byValue - byDrop;
                    entries[entryOf[2 * c]] += (1 - share) * byValue + byDrop;
                    entries[entryOf[2 * c + 1]] -= share * byValue - byDrop;
                    entries[matrix.pattern().start(to[c])] -= (1 - share) * byValue + byDrop;
                }
            }
        }
    }

    /** Returns how much the start of a conduit counts in the value of some field that the law sees. */
    private double shareOfStart(int conduit, int other) {
        return !upwinds || other != field ? 0.5 : forwards[conduit] ? 1 : 0;
    }
}
