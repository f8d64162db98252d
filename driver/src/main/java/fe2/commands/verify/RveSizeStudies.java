package fe2.commands.verify;

import fe2.cluster.Cluster;
import fe2.commands.study.SizeStudy;
import fe2.law.Field;
import fe2.model.Material;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The effect of the RVE's size, for Voronoi lattices with random conduits and for LDPM lattices. */
final class RveSizeStudies {
    private RveSizeStudies() {}

    static void run(Verification bench) {
        int count = bench.isQuick() ? 4 : 10;
        try (Cluster cluster = bench.cluster("rve-size")) {
            Material voronoi = bench.open(
                            PrismStudies.EXAMPLE,
                            List.of("materials.concrete.rve.dimension=3", "materials.concrete.rve.size=50 mm"))
                    .materials()
                    .get(0);
            double[] sizes = bench.isQuick() ? new double[] {0.05, 0.1} : new double[] {0.05, 0.1, 0.15, 0.2};
            SizeStudy study = new SizeStudy(
                    voronoi,
                    Field.PRESSURE,
                    new SizeStudy.State(new double[] {0}, Map.of()),
                    sizes,
                    count,
                    count,
                    cluster);
            describe(bench, "Voronoi", study, 0.984, 0.003);
            SizeStudy.Row largest = study.rows().get(sizes.length - 1);
            bench.add(Comparison.within(
                    "Voronoi: harmonic mean of the conduits", Comparison.PAPER, 0.962, largest.harmonic(), 0.002));
            bench.add(Comparison.above(
                    "Voronoi, largest: mean diagonal",
                    "harmonic mean",
                    largest.harmonic(),
                    largest.diagonal().mean()));
            bench.add(Comparison.below(
                    "Voronoi, largest: mean diagonal",
                    "arithmetic mean",
                    1,
                    largest.diagonal().mean()));

            Material ldpm = bench.open("small-dam", List.of("materials.concrete.rve.min-aggregate=10 mm"))
                    .materials()
                    .get(0);
            sizes = bench.isQuick() ? new double[] {0.075, 0.15} : new double[] {0.1, 0.15, 0.2, 0.25, 0.3};
            describe(
                    bench,
                    "LDPM",
                    new SizeStudy(
                            ldpm,
                            Field.TEMPERATURE,
                            new SizeStudy.State(new double[] {1, 293.15}, Map.of()),
                            sizes,
                            count,
                            1,
                            cluster),
                    0.90,
                    0.03);
        }
    }

    private static void describe(Verification bench, String kind, SizeStudy study, double paper, double band) {
        List<SizeStudy.Row> rows = study.rows();
        Function<SizeStudy.Row, String> label = row -> kind + ", " + Math.round(1000 * row.size()) + " mm: ";
        // The mean of a small sample of small cells scatters too.
        rows.forEach(row -> bench.add(Comparison.within(
                label.apply(row) + "mean diagonal",
                Comparison.PAPER,
                paper,
                row.diagonal().mean(),
                Math.max(band, row.diagonal().deviation()))));
        for (int i = 1; i < rows.size(); i++) {
            // Ten LDPM cells estimate a deviation to about 15%, which only a doubling of the size is sure to outweigh.
            SizeStudy.Row row = rows.get(i);
            SizeStudy.Row smaller = rows.stream()
                    .filter(other -> other.size() <= 0.76 * row.size())
                    .reduce((a, b) -> b)
                    .orElseThrow();
            bench.add(Comparison.below(
                    label.apply(row) + "deviation of the diagonal",
                    Math.round(1000 * smaller.size()) + " mm",
                    smaller.diagonal().deviation(),
                    row.diagonal().deviation()));
        }
        SizeStudy.Row largest = rows.get(rows.size() - 1);
        bench.add(Comparison.within(
                label.apply(largest) + "mean off-diagonal",
                Comparison.PAPER,
                0,
                largest.offDiagonal().mean(),
                0.002));
        bench.figure(kind.toLowerCase(Locale.ROOT) + "-diagonal", study.diagonalChart());
        bench.figure(kind.toLowerCase(Locale.ROOT) + "-off-diagonal", study.offDiagonalChart());
    }
}
