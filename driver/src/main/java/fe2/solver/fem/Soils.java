package fe2.solver.fem;

import fe2.formula.BulkEvaluator;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.model.Material;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each element whose conductivity falls with the suction a {@link SuctionCurve}. That is its law with the mean parameters of its
 * RVE, and it only needs to be roughly right: the points have the true conductivity, and it is their ratio to the curve that is integrated
 * over an element. So elements whose parameters differ a little share one.
 */
final class Soils {
    static final int NONE = -1;

    /** Two laws are alike if their conductivities are at these pressures, relative to that of full pores. */
    private static final double[] PROBES = {-1e2, -1e3, -1e4, -1e5, -1e6};

    /** They may differ by this much in the logarithm of one plus the depth of their fall. */
    private static final double ALIKE = 0.1;

    /** Takes the values of all variables of a material's {@link #law} but the first. */
    record Soil(int material, double[] given, SuctionCurve curve) {}

    final List<Soil> all = new ArrayList<>();

    /** The number of each element's soil. */
    final int[] of;

    private final Case model;

    Soils(Case model) {
        this.model = model;
        of = new int[model.materialOf().length];
        Arrays.fill(of, NONE);
        IntStream.range(0, model.materials().size())
                .filter(material -> model.drains(model.materials().get(material)))
                .forEach(this::sort);
    }

    /** Returns the mean conductivity of a material and its slope, by the pressure, then all its fields, and then its inputs. */
    static BulkEvaluator law(Material material, int sites) {
        Variable pressure = new Variable("pressure of the curve");
        Formula mean = material.rve()
                .conductivity(Gravity.FIELD)
                .onOtherSites(
                        column -> new double[] {Arrays.stream(column).average().orElseThrow()})
                .with(Gravity.FIELD.value(), pressure);
        return new BulkEvaluator(
                List.of(mean, mean.derivative(pressure)),
                Stream.of(
                                List.of(pressure),
                                Field.values(material.law().fields()),
                                material.rve().parameters().inputs())
                        .flatMap(List::stream)
                        .toList(),
                sites);
    }

    private void sort(int number) {
        Material material = model.materials().get(number);
        int[] elements = IntStream.range(0, of.length)
                .filter(element -> model.materialOf()[element] == number)
                .toArray();
        BulkEvaluator probes = law(material, 1 + PROBES.length);
        IntStream.range(0, PROBES.length).forEach(probe -> probes.set(0, 1 + probe, PROBES[probe]));
        double[] fields = model.typicalInitial(number);
        Map<List<Long>, Integer> known = new HashMap<>();
        for (int element : elements) {
            if (known.isEmpty() || !material.inputs().isEmpty()) {
                double[] given = DoubleStream.concat(Arrays.stream(fields), inputsOf(material, element))
                        .toArray();
                of[element] = known.computeIfAbsent(shapeOf(probes, given), shape -> add(number, given));
            } else {
                of[element] = all.size() - 1;
            }
        }
    }

    private DoubleStream inputsOf(Material material, int element) {
        Moment placed = model.timing()
                .firstMoment(model.construction().times()[model.construction().liftOf()[element]]);
        Site centre = new Site(model.mesh().centre(model.mesh().elements().get(element)));
        return material.valuesOf(material.rve().parameters().inputs()).stream()
                .mapToDouble(input -> input.at(placed, centre));
    }

    private static List<Long> shapeOf(BulkEvaluator probes, double[] given) {
        run(probes, given, 1 + PROBES.length);
        return IntStream.rangeClosed(1, PROBES.length)
                .mapToObj(probe -> Math.round(
                        StrictMath.log1p(Math.abs(StrictMath.log(probes.get(0, probe) / probes.get(0, 0)))) / ALIKE))
                .toList();
    }

    private int add(int material, double[] given) {
        double[] values = SuctionCurve.pressures();
        BulkEvaluator law = law(model.materials().get(material), values.length);
        law.set(0, values);
        run(law, given, values.length);
        law.get(0, values);
        all.add(new Soil(material, given, new SuctionCurve(values)));
        return all.size() - 1;
    }

    private static void run(BulkEvaluator law, double[] given, int sites) {
        for (int variable = 0; variable < given.length; variable++) {
            for (int site = 0; site < sites; site++) {
                law.set(1 + variable, site, given[variable]);
            }
        }
        law.run();
    }
}
