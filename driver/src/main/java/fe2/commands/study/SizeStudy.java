package fe2.commands.study;

import fe2.base.state.RunFailure;
import fe2.base.text.Digits;
import fe2.cluster.Cluster;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.model.Composition;
import fe2.model.Material;
import fe2.model.Recipe;
import fe2.output.Csv;
import fe2.output.plot.Chart;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.RveSolver;
import fe2.sparse.Ordering;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The statistics of an RVE's conductivity tensor over sizes, geometries and random variants of the parameters. */
public final class SizeStudy {
    /** Variants of one geometry that are solved together, which bounds the memory of their columns. */
    private static final int VARIANTS_AT_ONCE = 16;

    /** The mean and the standard deviation of a sample. */
    public record Scatter(double mean, double deviation) {
        static Scatter of(double[] sample, double unit) {
            double mean = Arrays.stream(sample).average().orElseThrow();
            double squares = Arrays.stream(sample)
                    .map(value -> (value - mean) * (value - mean))
                    .sum();
            return new Scatter(mean / unit, Math.sqrt(squares / Math.max(1, sample.length - 1)) / unit);
        }
    }

    /**
     * The result for one size. The entries and the harmonic mean are relative to the conductivity.
     *
     * @param conductivity the arithmetic mean over the conduits of all RVEs of the study, in SI
     */
    public record Row(
            double size, double nodes, Scatter diagonal, Scatter offDiagonal, double harmonic, double conductivity) {}

    /** The value of each field, and of each input. */
    public record State(double[] values, Map<Variable, Double> inputs) implements Serializable {}

    /** What one task needs. It returns nodes, conduits, the sums of λ and 1/λ, and the tensor of each variant. */
    private record Geometry(
            Composition composition,
            Recipe recipe,
            Field field,
            State state,
            double[] sizes,
            int geometries,
            int variants)
            implements Cluster.ItemWork {
        @Override
        public double[] run(int number) {
            long seed = recipe.seed() + number % geometries;
            double size = sizes[sizes.length - 1 - number / geometries];
            Lattice plain = recipe.generate(
                            Arrays.stream(recipe.cell()).map(edge -> size).toArray(), seed)
                    .lattice();
            Lattice lattice = composition.layers().isEmpty()
                    ? plain
                    : composition.on(plain, seed, Map.of()).lattice();
            Network network = new Network(lattice, Ordering.Effort.QUICK);
            double[] result = new double[4 + PointFluxes.TENSOR * variants];
            result[0] = lattice.nodes();
            result[1] = (double) lattice.conduits() * variants;
            for (int first = 0; first < variants; first += VARIANTS_AT_ONCE) {
                List<double[]> drawn = IntStream.range(first, Math.min(variants, first + VARIANTS_AT_ONCE))
                        .mapToObj(variant -> composition
                                .on(plain, seed + ((long) variant << 32), Map.of())
                                .with(state.inputs)
                                .conductivities(field, state.values, new double[lattice.conduits()]))
                        .toList();
                result[2] += drawn.stream().flatMapToDouble(Arrays::stream).sum();
                result[3] += drawn.stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(value -> 1 / value)
                        .sum();
                PointFluxes tensors = RveSolver.solveVariants(lattice, network, drawn);
                for (int i = 0; i < 9 * drawn.size(); i++) {
                    result[4 + PointFluxes.TENSOR * (first + i / 9) + PointFluxes.symmetric(i / 3 % 3, i % 3)] =
                            tensors.conductivity(i / 9, i / 3 % 3, i % 3);
                }
            }
            return result;
        }
    }

    private final List<Row> rows;

    /** Runs one Spark task for each geometry, the largest first. The sizes rise. */
    public SizeStudy(
            Material material,
            Field field,
            State state,
            double[] sizes,
            int geometries,
            int variants,
            Cluster cluster) {
        Recipe recipe = material.recipe()
                .orElseThrow(() -> material.place()
                        .error("a study needs a generated lattice, since it varies the size and the geometry"));
        DoubleStream.of(sizes)
                .forEach(size -> recipe.requireRve(
                        Arrays.stream(recipe.cell()).map(edge -> size).toArray()));
        List<double[]> results = cluster.map(
                sizes.length * geometries,
                new Geometry(material.composition(), recipe, field, state, sizes, geometries, variants));
        double conductivity = total(results, 2) / total(results, 1);
        if (!results.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new RunFailure("an RVE of the study has no solution at this state");
        }
        boolean flat = recipe.cell().length == 2;
        rows = IntStream.range(0, sizes.length)
                .mapToObj(size -> {
                    List<double[]> own =
                            results.subList((sizes.length - 1 - size) * geometries, (sizes.length - size) * geometries);
                    return new Row(
                            sizes[size],
                            total(own, 0) / geometries,
                            Scatter.of(entries(own, 0, flat ? 2 : 3), conductivity),
                            Scatter.of(entries(own, 3, flat ? 4 : 6), conductivity),
                            total(own, 1) / total(own, 3) / conductivity,
                            conductivity);
                })
                .toList();
    }

    public List<Row> rows() {
        return rows;
    }

    public String table() {
        return Csv.row(List.of(
                        "size [m]",
                        "nodes [1]",
                        "diagonal-mean [1]",
                        "diagonal-deviation [1]",
                        "off-diagonal-mean [1]",
                        "off-diagonal-deviation [1]",
                        "harmonic-mean [1]",
                        "conduit-conductivity [SI]"))
                + rows.stream()
                        .map(row -> Csv.row(DoubleStream.of(
                                        row.size,
                                        row.nodes,
                                        row.diagonal.mean,
                                        row.diagonal.deviation,
                                        row.offDiagonal.mean,
                                        row.offDiagonal.deviation,
                                        row.harmonic,
                                        row.conductivity)
                                .mapToObj(value -> Digits.of(value, 6))
                                .toList()))
                        .collect(Collectors.joining());
    }

    public Chart diagonalChart() {
        return chart("Diagonal entries, relative to the conduits' mean", Row::diagonal);
    }

    public Chart offDiagonalChart() {
        return chart("Off-diagonal entries, relative to the conduits' mean", Row::offDiagonal);
    }

    private Chart chart(String title, Function<Row, Scatter> entry) {
        return new Chart(title, "RVE size [mm]")
                .addWithSpread(
                        "mean and standard deviation",
                        rows.stream().mapToDouble(row -> 1000 * row.size).toArray(),
                        rows.stream().map(entry).mapToDouble(Scatter::mean).toArray(),
                        rows.stream().map(entry).mapToDouble(Scatter::deviation).toArray());
    }

    private static double total(List<double[]> results, int index) {
        return results.stream().mapToDouble(result -> result[index]).sum();
    }

    private static double[] entries(List<double[]> results, int first, int end) {
        return results.stream()
                .flatMapToDouble(result -> IntStream.range(0, result.length - 4)
                        .filter(i -> i % PointFluxes.TENSOR >= first && i % PointFluxes.TENSOR < end)
                        .mapToDouble(i -> result[4 + i]))
                .toArray();
    }
}
