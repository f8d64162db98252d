package fe2.stepping;

import java.util.ArrayList;
import java.util.List;

/**
 * A trapezoidal stage followed by a BDF2 stage: second order and L-stable. The error is the difference from the
 * third-order solution of Hosea and Shampine, turned into unknowns by the stage's own matrix, which also keeps
 * stiff components from inflating it.
 */
record TrBdf2(TransientSystem system, Newton newton, double tolerance) implements Scheme {
    private static final double DIAGONAL = 1 - Math.sqrt(0.5);
    private static final double OUTER = (1 - DIAGONAL) / 2;
    private static final double[] THIRD_ORDER = {(1 - OUTER) / 3, (3 * OUTER + 1) / 3, DIAGONAL / 3};

    @Override
    public Attempt step(Moment start, Trail trail, double time, boolean nearShortest) {
        double h = time - start.time();
        double weight = DIAGONAL * h;
        Stage first = new Stage(
                start.time() + 2 * weight,
                weight,
                Sums.plus(start.amounts(), weight, start.rates()),
                List.of(new Visit(start.unknowns(), weight)),
                weight);
        Newton.Solution middle = newton.solve(first, trail.guess(first.time(), start, system));

        Trail longer = trail.and(first.time(), middle.unknowns());
        double[] known = Sums.plus(start.amounts(), OUTER * h, Sums.plus(start.rates(), 1, middle.rates()));
        Stage second = new Stage(
                time,
                weight,
                known,
                List.of(new Visit(start.unknowns(), OUTER * h), new Visit(middle.unknowns(), OUTER * h)),
                weight);
        Newton.Solution end = newton.solve(second, longer.guess(time, start, system));

        double error = error(
                start, h, List.of(new Newton.Solution(start.unknowns(), start.rates()), middle, end), nearShortest);
        Moment moment =
                new Moment(time, end.unknowns(), Sums.plus(known, weight, end.rates()), end.rates(), start.carried());
        return new Attempt(moment, second.visits(end.unknowns()), error / tolerance, longer.and(time, end.unknowns()));
    }

    private double error(Moment start, double h, List<Newton.Solution> stages, boolean nearShortest) {
        double[] better = start.amounts();
        List<Visit> visits = new ArrayList<>();
        for (int i = 0; i < stages.size(); i++) {
            better = Sums.plus(better, THIRD_ORDER[i] * h, stages.get(i).rates());
            visits.add(new Visit(stages.get(i).unknowns(), THIRD_ORDER[i] * h));
        }
        double[] error = system.answerTo(Sums.plus(better, -1, system.amounts(visits)), tolerance / 100);
        // After a jump in the load, a component too fast for any step stays in the estimate. A second filter drops it.
        return system.norm(nearShortest ? system.answerTo(system.storedBy(error), tolerance / 100) : error);
    }
}
