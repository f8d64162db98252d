package fe2.solver.stepping;

import fe2.model.values.Moment;
import java.util.ArrayList;
import java.util.List;

/**
 * A trapezoidal stage followed by a BDF2 stage: second order and L-stable. The error is the difference from the third-order solution of
 * Hosea and Shampine, turned into unknowns by the stage's own matrix, which also keeps stiff components from inflating it.
 */
record TrBdf2(TransientSystem system, Newton newton, double tolerance) implements Scheme {
    private static final double DIAGONAL = 1 - Math.sqrt(0.5);
    private static final double OUTER = (1 - DIAGONAL) / 2;
    private static final double[] TRAPEZOIDAL = {DIAGONAL, DIAGONAL};
    private static final double[] SECOND_ORDER = {OUTER, OUTER, DIAGONAL};
    private static final double[] THIRD_ORDER = {(1 - OUTER) / 3, (3 * OUTER + 1) / 3, DIAGONAL / 3};

    @Override
    public Attempt step(Start start, double time) {
        TimeLevel from = start.smooth(system);
        double h = time - from.time();
        double between = from.time() + 2 * DIAGONAL * h;
        List<Moment> moments = List.of(Moment.after(from.time()), Moment.before(between), Moment.before(time));

        Stage first = stage(moments, TRAPEZOIDAL, List.of(from));
        TimeLevel inner = newton.solveInner(first, start.predictor().guess(between, from, system.scales()))
                .level(first);
        Predictor longer = start.predictor().and(between, inner.unknowns());
        Stage second = stage(moments, SECOND_ORDER, List.of(from, inner));
        Newton.Solution solution = newton.solve(second, longer.guess(time, from, system.scales()));
        Step step = new Step(from, inner, solution.level(second), second.samples(solution.unknowns()));

        Stage better = stage(moments, THIRD_ORDER, List.of(from, inner, step.end()));
        double[] defect = Linear.plus(better.known(), -1, system.amounts(better.earlier()));
        double error = solution.last().error(defect, step, tolerance);
        if (error > 1 && start.isSudden()) {
            // A node that stores nothing jumps with the loads, and stays in the estimate however short the step. A
            // second filter drops it.
            error = solution.last().error(solution.last().filtered(defect, tolerance), step, tolerance);
        }
        return new Attempt(step, solution.last(), error, longer.and(time, solution.unknowns()));
    }

    /** Returns the equation of a quadrature rule, with the rates of the levels that are solved among its known amounts. */
    private Stage stage(List<Moment> moments, double[] rule, List<TimeLevel> solved) {
        double[] weights = Linear.times(moments.get(2).time() - moments.get(0).time(), rule);
        double[] known = Scheme.withMissedSupply(system, solved.get(0), moments, weights);
        List<TimeSample> samples = new ArrayList<>();
        for (int i = 0; i < solved.size(); i++) {
            known = Linear.plus(known, weights[i], solved.get(i).rates());
            samples.add(new TimeSample(moments.get(i), solved.get(i).unknowns(), weights[i]));
        }
        int last = rule.length - 1;
        return new Stage(moments.get(last), weights[last], known, samples, weights[last]);
    }
}
