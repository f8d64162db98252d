package fe2.solver.stepping;

import fe2.base.files.Attempt;
import fe2.model.values.TimeFunction;
import java.util.List;

/**
 * The second-order scheme of Jansen, Whiting and Hulbert, applied to the conserved amounts y. It carries an auxiliary
 * rate d, with αm d' + (1 - αm) d = αf rates' + (1 - αf) rates and y' = y + h (γ d' + (1 - γ) d).
 *
 * <p>Prescribed inflows pass by that recurrence: y gets their integral, and d their value.
 */
record GeneralizedAlpha(TransientSystem system, Newton newton, double spectralRadius) implements Scheme {
    @Override
    public Attempt step(TimeLevel start, Predictor predictor, double time, boolean nearShortest) {
        double h = time - start.time();
        double alphaM = (3 - spectralRadius) / (2 + 2 * spectralRadius);
        double alphaF = 1 / (1 + spectralRadius);
        double gamma = 0.5 + alphaM - alphaF;
        double share = alphaF / alphaM;
        double weight = h * gamma * share;
        double[] ends = {TimeFunction.justAfter(start.time()), time};

        double[] carried = start.carried().length == 0 ? start.rates() : start.carried();
        double[] knownRate = Linear.plus(Linear.times((1 - alphaF) / alphaM, start.rates()), 1 - 1 / alphaM, carried);
        double[] known = Linear.plus(Linear.plus(start.amounts(), h * (1 - gamma), carried), h * gamma, knownRate);
        known = Linear.plus(known, 1, system.missedSupply(start.time(), time, ends, new double[] {h - weight, weight}));
        Stage stage = new Stage(
                time,
                weight,
                known,
                List.of(new TimeSample(TimeFunction.justAfter(start.time()), start.unknowns(), h / 2)),
                h / 2);
        Newton.Solution end = newton.solve(stage, predictor.guess(time, start, system));

        double[] supplyChange = Linear.plus(system.supply(ends[1]), -1, system.supply(ends[0]));
        TimeLevel level = new TimeLevel(
                time,
                end.unknowns(),
                Linear.plus(known, weight, end.rates()),
                end.rates(),
                Linear.plus(Linear.plus(knownRate, share, end.rates()), 1 - share, supplyChange));
        return new Attempt(level, stage.samples(end.unknowns()), 0, predictor.and(time, end.unknowns()));
    }
}
