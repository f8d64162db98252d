package fe2.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Finds where a formula switches between branches, as min, max, abs, if and tables do, along one of its variables. */
public final class Kinks {
    /** A switch that differs between more kinds of site than this is spread so widely that no single one matters. */
    private static final int MOST_KINDS = 32;

    private static final int SAMPLES = 16;

    /** The test of a switch, at a site that stands for all with the same parameters. */
    private record Test(Formula formula, int site) {}

    private final List<Test> tests = new ArrayList<>();

    public Kinks(Formula formula, Variable variable) {
        Set<Formula> switches = new LinkedHashSet<>();
        for (Formula part : Program.parts(formula)) {
            if (part instanceof Application choice
                    && choice.operation() == Operation.SELECT
                    && choice.operand(0).variables().equals(Set.of(variable))) {
                switches.add(choice.operand(0));
            }
        }
        switches.forEach(this::add);
    }

    /**
     * Returns the kinks between the first and the last of some rising values. A switch is looked for at a few places
     * between any two of those values and of the kinks inside it, so one that turns on and off again in between is
     * missed.
     */
    public NavigableSet<Double> among(NavigableSet<Double> values) {
        NavigableSet<Double> kinks = new TreeSet<>();
        List<Double> coarse = List.copyOf(values);
        NavigableSet<Double> samples = new TreeSet<>(values);
        for (int i = 0; i < SAMPLES * (coarse.size() - 1); i++) {
            samples.add(coarse.get(i / SAMPLES)
                    + (coarse.get(i / SAMPLES + 1) - coarse.get(i / SAMPLES)) * (i % SAMPLES) / SAMPLES);
        }
        for (Test test : tests) {
            double before = samples.first();
            boolean was = holds(test, before);
            for (double value : samples) {
                if (holds(test, value) != was) {
                    kinks.add(bisect(test, before, value));
                    was = !was;
                }
                before = value;
            }
            samples.addAll(kinks);
        }
        return kinks;
    }

    private void add(Formula test) {
        List<SiteValues> columns = Program.parts(test).stream()
                .filter(SiteValues.class::isInstance)
                .map(SiteValues.class::cast)
                .toList();
        Map<List<Double>, Integer> kinds = new LinkedHashMap<>();
        int sites = columns.isEmpty() ? 1 : columns.get(0).values().length;
        for (int site = 0; site < sites && kinds.size() <= MOST_KINDS; site++) {
            int at = site;
            kinds.putIfAbsent(columns.stream().map(column -> column.at(at)).toList(), site);
        }
        if (kinds.size() <= MOST_KINDS) {
            kinds.values().forEach(site -> tests.add(new Test(test, site)));
        }
    }

    private static double bisect(Test test, double from, double to) {
        boolean atStart = holds(test, from);
        double low = from;
        double high = to;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            if (holds(test, middle) == atStart) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private static boolean holds(Test test, double value) {
        return evaluate(test.formula, test.site, value, new HashMap<>()) > 0;
    }

    private static double evaluate(Formula formula, int site, double value, Map<Application, Double> known) {
        if (!(formula instanceof Application application)) {
            return formula instanceof Variable ? value : formula.at(site);
        }
        Double result = known.get(application);
        if (result == null) {
            double[] operands = new double[3];
            for (int i = 0; i < application.operands().size(); i++) {
                operands[i] = evaluate(application.operand(i), site, value, known);
            }
            result = application.operation().apply(operands[0], operands[1], operands[2]);
            known.put(application, result);
        }
        return result;
    }

    /** Returns whether a formula switches at a place that depends on a variable, other than where that variable is zero. */
    public static boolean awayFromZero(Formula formula, Variable variable) {
        return Program.parts(formula).stream()
                .anyMatch(part -> part instanceof Application choice
                        && choice.operation() == Operation.SELECT
                        && choice.operand(0).variables().contains(variable)
                        && !choice.operand(0).equals(variable)
                        && !choice.operand(0).equals(variable.abs()));
    }
}
