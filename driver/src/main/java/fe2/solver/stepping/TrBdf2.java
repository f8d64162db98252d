package fe2.solver.stepping;

import fe2.base.files.Attempt;
import fe2.model.values.TimeFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trapezoidal stage followed by a BDF2 stage: second order and L-stable. The error is the difference from the
 * third-order solution of Hosea and Shampine, turned into unknowns by the stage's own matrix, which also keeps stiff
 * components from inflating it.
 */
record TrBdf2(TransientSystem system, Newton newton, double tolerance) implements Scheme {
    private static final double DIAGONAL = 1 - Math.sqrt(0.5);
    private static final double OUTER = (1 - DIAGONAL) / 2;
    private static final double[] TRAPEZOIDAL = {DIAGONAL, DIAGONAL};
    private static final double[] SECOND_ORDER = {OUTER, OUTER, DIAGONAL};
    private static final double[] THIRD_ORDER = {(1 - OUTER) / 3, (3 * OUTER + 1) / 3, DIAGONAL / 3};

    @Override
    public Attempt step(TimeLevel start, Predictor predictor, double time, boolean nearShortest) {
        double h = time - start.time();
        double weight = DIAGONAL * h;
        double[] times = {TimeFunction.justAfter(start.time()), start.time() + 2 * weight, time};
        List<Newton.Solution> solved = new ArrayList<>(List.of(new Newton.Solution(start.unknowns(), start.rates())));

        Stage first = new Stage(
                times[1],
                weight,
                sum(start, times, TRAPEZOIDAL, solved),
                samples(times, h, TRAPEZOIDAL, solved),
                weight);
        Newton.Solution middle = newton.solveInner(first, predictor.guess(times[1], start, system));
        solved.add(middle);
        Predictor longer = predictor.and(times[1], middle.unknowns());

        Stage second = new Stage(
                time, weight, sum(start, times, SECOND_ORDER, solved), samples(times, h, SECOND_ORDER, solved), weight);
        Newton.Solution end = newton.solve(second, longer.guess(time, start, system));
        solved.add(end);

        double[] defect = Linear.plus(
                sum(start, times, THIRD_ORDER, solved), -1, system.amounts(samples(times, h, THIRD_ORDER, solved)));
        TimeLevel level =
                new TimeLevel(time, end.unknowns(), Linear.plus(second.known(), weight, end.rates()), end.rates());
        return new Attempt(
                level,
                second.samples(end.unknowns()),
                error(defect, level, nearShortest) / tolerance,
                longer.and(time, end.unknowns()));
    }

    /** Returns the amounts that a quadrature rule gives, without the rates of a stage that is still to be solved. */
    private double[] sum(TimeLevel start, double[] times, double[] rule, List<Newton.Solution> solved) {
        double[] weights = Linear.times(times[times.length - 1] - start.time(), rule);
        double[] sum = Linear.plus(
                start.amounts(), 1, system.missedSupply(start.time(), times[rule.length - 1], times, weights));
        for (int i = 0; i < solved.size(); i++) {
            sum = Linear.plus(sum, weights[i], solved.get(i).rates());
        }
        return sum;
    }

    private static List<TimeSample> samples(double[] times, double h, double[] rule, List<Newton.Solution> solved) {
        return IntStream.range(0, solved.size())
                .mapToObj(i -> new TimeSample(times[i], solved.get(i).unknowns(), rule[i] * h))
                .toList();
    }

    private double error(double[] defect, TimeLevel end, boolean nearShortest) {
        double[] error = system.errorOf(defect, tolerance / 100);
        if (system.saturation().isPresent()) {
            return system.saturation().orElseThrow().size(error, end, tolerance / 100);
        }
        // After a jump in the load, a component too fast for any step stays in the estimate. A second filter drops it.
        return system.norm(nearShortest ? system.errorOf(system.storedBy(error), tolerance / 100) : error);
    }
}
