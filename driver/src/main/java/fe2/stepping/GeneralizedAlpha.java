package fe2.stepping;

import java.util.List;

/**
 * The second-order scheme of Jansen, Whiting and Hulbert, applied to the conserved amounts y. It carries an
 * auxiliary rate d, with αm d' + (1 - αm) d = αf rates' + (1 - αf) rates and y' = y + h (γ d' + (1 - γ) d).
 */
record GeneralizedAlpha(TransientSystem system, Newton newton, double spectralRadius) implements Scheme {
    @Override
    public Attempt step(Moment start, Trail trail, double time, boolean nearShortest) {
        double h = time - start.time();
        double alphaM = (3 - spectralRadius) / (2 + 2 * spectralRadius);
        double alphaF = 1 / (1 + spectralRadius);
        double gamma = 0.5 + alphaM - alphaF;
        double[] carried = start.carried().length == 0 ? start.rates() : start.carried();
        double[] knownRate = Sums.plus(Sums.times((1 - alphaF) / alphaM, start.rates()), 1 - 1 / alphaM, carried);
        double[] known = Sums.plus(Sums.plus(start.amounts(), h * (1 - gamma), carried), h * gamma, knownRate);
        Stage stage =
                new Stage(time, h * gamma * alphaF / alphaM, known, List.of(new Visit(start.unknowns(), h / 2)), h / 2);
        Newton.Solution end = newton.solve(stage, trail.guess(time, start, system));
        Moment moment = new Moment(
                time,
                end.unknowns(),
                Sums.plus(known, stage.weight(), end.rates()),
                end.rates(),
                Sums.plus(knownRate, alphaF / alphaM, end.rates()));
        return new Attempt(moment, stage.visits(end.unknowns()), 0, trail.and(time, end.unknowns()));
    }
}
