package fe2.solver.stepping;

import fe2.base.files.Attempt;
import fe2.model.values.Moment;
import fe2.model.values.Span;
import java.util.List;

/**
 * The second-order scheme of Jansen, Whiting and Hulbert, applied to the conserved amounts y. It carries an auxiliary rate d, with
 * αm d' + (1 - αm) d = αf rates' + (1 - αf) rates and y' = y + h (γ d' + (1 - γ) d).
 *
 * <p>What the loads prescribe passes by that recurrence: y gets its integral, and d its value.
 */
record GeneralizedAlpha(TransientSystem system, Newton newton, double spectralRadius) implements Scheme {
    /** The rates of one step say nothing of a step that is so many times as long: they would carry a short pulse all through it. */
    private static final double ABRUPT_GROWTH = 3;

    @Override
    public Attempt step(Start start, double time) {
        TimeLevel from = start.level();
        double h = time - from.time();
        if (start.afterJump() || h > ABRUPT_GROWTH * start.predictor().lastStep()) {
            // Backward Euler needs no earlier rates, and damps what a jump excites. One such step costs no order.
            return new BackwardEuler(system, newton).step(start, time);
        }
        double alphaM = (3 - spectralRadius) / (2 + 2 * spectralRadius);
        double alphaF = 1 / (1 + spectralRadius);
        double gamma = 0.5 + alphaM - alphaF;
        double share = alphaF / alphaM;
        double weight = h * gamma * share;
        List<Moment> ends = List.of(Moment.after(from.time()), Moment.before(time));
        double[] carried = from.carried().length == 0 ? from.rates() : from.carried();
        double[] knownRate = Linear.plus(Linear.times((1 - alphaF) / alphaM, from.rates()), 1 - 1 / alphaM, carried);
        double[] known = Scheme.withMissedSupply(system, from, ends, h - weight, weight);

        Stage stage = Stage.whole(
                from, time, weight, Linear.plus(Linear.plus(known, h * (1 - gamma), carried), h * gamma, knownRate));
        Newton.Solution end = newton.solve(stage, start.predictor().guess(time, from, system.scales()));
        double[] next = Linear.plus(knownRate, share, end.rates());
        double[] growth =
                Linear.plus(system.supply(from, Span.at(ends.get(1))), -1, system.supply(from, Span.at(ends.get(0))));
        double[] nextCarried = growth.length == 0 ? next : Linear.plus(next, 1 - share, growth);
        return Attempt.of(
                start,
                stage,
                end,
                new TimeLevel(time, end.unknowns(), end.level(stage).amounts(), end.rates(), nextCarried));
    }
}
