package fe2.rve;

import fe2.formula.BulkEvaluator;
import fe2.formula.Formula;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.law.Law;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;

/** The RVE as the paper states it, solved with MTJ by damped iteration on the secant conductivities. */
final class DenseReference {
    private DenseReference() {}

    static double[] flux(
            Lattice lattice, Formula conductivity, List<Field> fields, double[] values, double[] gradient) {
        int conduits = lattice.conduits();
        BulkEvaluator law = new BulkEvaluator(
                List.of(conductivity),
                Stream.concat(Field.values(fields).stream(), Stream.of(Law.GRADIENT))
                        .toList(),
                conduits);
        IntStream.range(0, values.length * conduits)
                .forEach(i -> law.set(i / conduits, i % conduits, values[i / conduits]));
        double[] imposed = IntStream.range(0, conduits)
                .mapToDouble(c -> IntStream.range(0, 3)
                        .mapToDouble(i -> gradient[i] * lattice.span(c, i))
                        .sum())
                .toArray();
        double[] g = new double[conduits];
        for (int iteration = 0; iteration < (conductivity.variables().contains(Law.GRADIENT) ? 50 : 1); iteration++) {
            law.set(values.length, g);
            law.run();
            DenseVector v = fluctuation(lattice, c -> law.get(0, c) * lattice.area()[c] / lattice.length(c), imposed);
            Arrays.setAll(g, c -> (imposed[c] + v.get(lattice.to()[c]) - v.get(lattice.from()[c])) / lattice.length(c));
        }
        return IntStream.range(0, 3)
                .mapToDouble(i -> IntStream.range(0, conduits)
                                .mapToDouble(c -> -law.get(0, c) * g[c] * lattice.area()[c] * lattice.span(c, i))
                                .sum()
                        / lattice.cellVolume())
                .toArray();
    }

    /**
     * Returns the tensor of a linear law as the power of its correctors, in which their rounding counts only squared.
     */
    static double[] tensor(Lattice lattice, Formula conductivity) {
        return tensor(lattice, conductivity, 1);
    }

    /** A second pass takes out what a high contrast leaves of that. */
    private static double[] tensor(Lattice lattice, Formula conductivity, int passes) {
        IntToDoubleFunction conductance = c -> conductivity.at(c) * lattice.area()[c] / lattice.length(c);
        double[][] drops = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int own = axis;
            double[] drop = IntStream.range(0, lattice.conduits())
                    .mapToDouble(c -> lattice.span(c, own))
                    .toArray();
            for (int pass = 0; pass < passes; pass++) {
                DenseVector v = fluctuation(lattice, conductance, drop);
                Arrays.setAll(drop, c -> drop[c] + (v.get(lattice.to()[c]) - v.get(lattice.from()[c])));
            }
            drops[axis] = drop;
        }
        double[] tensor = new double[PointFluxes.TENSOR];
        for (int ij = 0; ij < 9; ij++) {
            double[] a = drops[ij / 3];
            double[] b = drops[ij % 3];
            tensor[PointFluxes.symmetric(ij / 3, ij % 3)] = IntStream.range(0, a.length)
                            .mapToDouble(c -> conductance.applyAsDouble(c) * a[c] * b[c])
                            .sum()
                    / lattice.cellVolume();
        }
        return tensor;
    }

    /** Returns the tangent of a law whose only variable is the gradient, by Newton's method without damping. */
    static double[] tangent(Lattice lattice, Formula conductivity, double[] gradient) {
        int conduits = lattice.conduits();
        Formula flux = conductivity.times(Law.GRADIENT);
        BulkEvaluator law =
                new BulkEvaluator(List.of(flux, flux.derivative(Law.GRADIENT)), List.of(Law.GRADIENT), conduits);
        double[] g = new double[conduits];
        double[] drops = new double[conduits];
        Arrays.setAll(
                drops,
                c -> IntStream.range(0, 3)
                        .mapToDouble(i -> gradient[i] * lattice.span(c, i))
                        .sum());
        double[] slopes = new double[conduits];
        for (int iteration = 0; iteration < 12; iteration++) {
            law.set(0, g);
            law.run();
            law.get(1, slopes);
            double[] imposed = new double[conduits];
            Arrays.setAll(imposed, c -> drops[c] + (law.get(0, c) / slopes[c] - g[c]) * lattice.length(c));
            DenseVector v = fluctuation(lattice, c -> slopes[c] * lattice.area()[c] / lattice.length(c), imposed);
            Arrays.setAll(drops, c -> drops[c] + (v.get(lattice.to()[c]) - v.get(lattice.from()[c])));
            Arrays.setAll(g, c -> drops[c] / lattice.length(c));
        }
        return tensor(lattice, Formula.column("slope", slopes), 2);
    }

    private static DenseVector fluctuation(Lattice lattice, IntToDoubleFunction conductance, double[] imposed) {
        DenseMatrix matrix = new DenseMatrix(lattice.nodes(), lattice.nodes());
        DenseVector load = new DenseVector(lattice.nodes());
        for (int c = 0; c < imposed.length; c++) {
            int p = lattice.from()[c];
            int q = lattice.to()[c];
            double k = conductance.applyAsDouble(c);
            matrix.add(p, p, k);
            matrix.add(q, q, k);
            matrix.add(p, q, -k);
            matrix.add(q, p, -k);
            load.add(p, k * imposed[c]);
            load.add(q, -k * imposed[c]);
        }
        // The loads sum to zero, so this spring only fixes the constant.
        matrix.add(0, 0, matrix.get(0, 0));
        return (DenseVector) matrix.solve(load, new DenseVector(lattice.nodes()));
    }
}
