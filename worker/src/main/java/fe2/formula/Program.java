package fe2.formula;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Formulas compiled to flat arrays, so that Spark can ship them. Values are numbered: first the variables that all
 * sites share, then those that each site has for itself, the constants, the columns, and the result of each step.
 */
public final class Program implements Serializable {
    /** An operation and three operands. */
    static final int STEP = 4;

    final int shared;
    final int own;
    final double[] constants;
    final double[][] columns;
    final int[] steps;
    final int[] outputs;

    private Program(int shared, int own, double[] constants, double[][] columns, int[] steps, int[] outputs) {
        this.shared = shared;
        this.own = own;
        this.constants = constants;
        this.columns = columns;
        this.steps = steps;
        this.outputs = outputs;
    }

    /**
     * Compiles formulas; what they have in common is computed once.
     *
     * @param shared the variables with one value for all sites
     * @param own the variables with a value for each site
     */
    public static Program compile(List<Formula> formulas, List<Variable> shared, List<Variable> own) {
        List<Formula> outputs = Streamlining.of(formulas);
        Set<Formula> parts = new LinkedHashSet<>();
        outputs.forEach(output -> collect(output, parts));
        List<Constant> constants = only(Constant.class, parts);
        List<SiteValues> columns = only(SiteValues.class, parts);

        Map<Formula, Integer> numbers = new HashMap<>();
        Stream.of(shared, own, constants, columns)
                .flatMap(List::stream)
                .forEach(leaf -> numbers.put(leaf, numbers.size()));
        for (Variable variable : only(Variable.class, parts)) {
            if (!numbers.containsKey(variable)) {
                throw new IllegalArgumentException("the formula may not depend on " + variable.name());
            }
        }
        int leaves = numbers.size();
        Map<List<Integer>, Integer> steps = new LinkedHashMap<>();
        for (Application application : only(Application.class, parts)) {
            List<Integer> step = new ArrayList<>(List.of(application.operation().ordinal()));
            for (int i = 0; i < STEP - 1; i++) {
                step.add(numbers.get(
                        application.operand(Math.min(i, application.operands().size() - 1))));
            }
            steps.putIfAbsent(step, leaves + steps.size());
            numbers.put(application, steps.get(step));
        }
        return new Program(
                shared.size(),
                own.size(),
                constants.stream().mapToDouble(Constant::value).toArray(),
                columns.stream().map(SiteValues::values).toArray(double[][]::new),
                steps.keySet().stream()
                        .flatMap(List::stream)
                        .mapToInt(Integer::intValue)
                        .toArray(),
                outputs.stream().map(numbers::get).mapToInt(Integer::intValue).toArray());
    }

    /** Returns this program for some of its sites. */
    public Program forSites(int[] sites) {
        return new Program(
                shared,
                own,
                constants,
                Stream.of(columns)
                        .map(column -> column.length == 1
                                ? column
                                : Arrays.stream(sites)
                                        .mapToDouble(site -> column[site])
                                        .toArray())
                        .toArray(double[][]::new),
                steps,
                outputs);
    }

    public int sharedCount() {
        return shared;
    }

    public int outputCount() {
        return outputs.length;
    }

    int firstConstant() {
        return shared + own;
    }

    int firstColumn() {
        return firstConstant() + constants.length;
    }

    int firstStep() {
        return firstColumn() + columns.length;
    }

    /** Returns the parts of a formula, each once and after its operands. */
    static Set<Formula> parts(Formula formula) {
        Set<Formula> parts = new LinkedHashSet<>();
        collect(formula, parts);
        return parts;
    }

    private static void collect(Formula formula, Set<Formula> parts) {
        if (!parts.contains(formula) && formula instanceof Application application) {
            application.operands().forEach(operand -> collect(operand, parts));
        }
        parts.add(formula);
    }

    private static <T extends Formula> List<T> only(Class<T> kind, Set<Formula> parts) {
        return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
