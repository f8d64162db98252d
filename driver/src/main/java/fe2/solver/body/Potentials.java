package fe2.solver.body;

import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.solver.algebra.Numbering;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values of the unknowns as conduction compares them: a pressure less what it would be in still water. The maximum
 * principle holds for these, and nothing flows where they are level.
 */
public final class Potentials {
    /** For each unknown, its value in still water; empty without gravity. */
    private final double[] still;

    private final boolean exact;
    private final Numbering numbering;
    private final int pressure;

    public Potentials(Case model, double[] position, Numbering numbering) {
        List<double[]> weights = model.materials().stream()
                .filter(material ->
                        model.gravity().acts() && material.law().fields().contains(Gravity.FIELD))
                .map(material -> model.gravity().gradientAtRest(material, Gravity.FIELD))
                .toList();
        exact = weights.stream().allMatch(weight -> Arrays.equals(weight, weights.get(0)));
        this.numbering = numbering;
        pressure = model.fields().indexOf(Gravity.FIELD);
        still = IntStream.range(0, weights.isEmpty() ? 0 : numbering.size())
                .mapToDouble(i -> numbering.fieldOf(i) == pressure
                        ? Points.dot(weights.get(0), Points.at(position, numbering.nodeOf(i)))
                        : 0)
                .toArray();
    }

    public double of(int unknown, double value) {
        return still.length == 0 ? value : value - still[unknown];
    }

    public double[] of(double[] values) {
        return still.length == 0
                ? values
                : IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] - still[i])
                        .toArray();
    }

    public double valueOf(int unknown, double potential) {
        return still.length == 0 ? potential : potential + still[unknown];
    }

    /** Returns by how much the pressure of still water differs over the body. */
    public double span() {
        DoubleSummaryStatistics values = IntStream.range(0, still.length)
                .filter(i -> numbering.fieldOf(i) == pressure)
                .mapToDouble(i -> still[i])
                .summaryStatistics();
        return still.length == 0 ? 0 : values.getMax() - values.getMin();
    }

    /** Waters of different densities have no common potential. */
    public boolean isExact(int field) {
        return exact || field != pressure;
    }
}
