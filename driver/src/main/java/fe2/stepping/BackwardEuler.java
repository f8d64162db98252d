package fe2.stepping;

import java.util.List;

/** The first-order, L-stable scheme. Without storage, it follows the steady states of a changing load. */
record BackwardEuler(TransientSystem system, Newton newton, boolean steady) implements Scheme {
    @Override
    public Attempt step(Moment start, Trail trail, double time, boolean nearShortest) {
        double h = time - start.time();
        Stage stage = steady
                ? Stage.steady(time, start.amounts())
                : new Stage(time, h, start.amounts(), List.of(new Visit(start.unknowns(), h / 2)), h / 2);
        Newton.Solution end = newton.solve(stage, trail.guess(time, start, system));
        Moment moment = new Moment(
                time, end.unknowns(), Sums.plus(start.amounts(), h, end.rates()), end.rates(), start.carried());
        return new Attempt(moment, stage.visits(end.unknowns()), 0, trail.and(time, end.unknowns()));
    }
}
