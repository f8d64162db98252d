package fe2;

import fe2.formula.BulkEvaluator;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.lattice.Voronoi;
import fe2.law.Law;
import fe2.law.Laws;
import fe2.law.Parameter;
import fe2.law.Parameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lattices and parameters for tests. */
public final class Materials {
    private Materials() {}

    public static Lattice voronoi(int dimension, double size, long seed) {
        return new Voronoi(0.01)
                .generate(DoubleStream.generate(() -> size).limit(dimension).toArray(), seed)
                .lattice();
    }

    public static Law law(String name) {
        return Laws.builtIn().stream()
                .filter(law -> law.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns typical values, the same everywhere, with some changed: a name and a number in turn. */
    public static Parameters uniform(Law law, Object... changes) {
        Map<String, Double> values = new HashMap<>(Map.of(
                "permeability",
                5e-18,
                "viscosity",
                8.9e-4,
                "density",
                1000.0,
                "capacity",
                1.64e-5,
                "m",
                0.55,
                "alpha",
                1e6,
                "beta",
                3e20,
                "conductivity",
                2.5,
                "specific-heat",
                1100.0));
        values.put("porosity", 0.15);
        law.presets().values().forEach(values::putAll);
        for (int i = 0; i < changes.length; i += 2) {
            values.put((String) changes[i], ((Number) changes[i + 1]).doubleValue());
        }
        return new Parameters(values.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> Formula.of(entry.getValue()))));
    }

    /** Returns typical values, with every parameter of the conduits scattered by up to 15%. */
    public static Parameters scattered(Law law, Lattice lattice, long seed) {
        Map<String, Formula> values = new HashMap<>(uniform(law).values());
        SplittableRandom random = new SplittableRandom(seed);
        law.parameters().stream()
                .filter(parameter -> parameter.site() == Parameter.Site.CONDUIT)
                .forEach(parameter -> values.compute(
                        parameter.name(),
                        (name, value) -> value.times(Formula.column(
                                name,
                                random.doubles(lattice.conduits(), 0.85, 1.15).toArray()))));
        return new Parameters(values);
    }

    /** Evaluates a formula without columns. */
    public static double valueOf(Formula formula, List<Variable> variables, double... values) {
        BulkEvaluator evaluator = new BulkEvaluator(List.of(formula), variables, 1);
        IntStream.range(0, values.length).forEach(i -> evaluator.set(i, 0, values[i]));
        evaluator.run();
        return evaluator.get(0, 0);
    }
}
