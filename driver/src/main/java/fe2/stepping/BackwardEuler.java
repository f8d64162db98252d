package fe2.stepping;

import java.util.List;

/** The first-order, L-stable scheme. */
record BackwardEuler(TransientSystem system, Newton newton) implements Scheme {
    @Override
    public Attempt step(Moment start, Trail trail, double time, boolean nearShortest) {
        double h = time - start.time();
        double[] known = Sums.plus(
                start.amounts(), 1, system.missedSupply(start.time(), time, new double[] {time}, new double[] {h}));
        Stage stage = new Stage(time, h, known, List.of(new Visit(start.unknowns(), h / 2)), h / 2);
        Newton.Solution end = newton.solve(stage, trail.guess(time, start, system));
        Moment moment = new Moment(time, end.unknowns(), Sums.plus(known, h, end.rates()), end.rates());
        return new Attempt(moment, stage.visits(end.unknowns()), 0, trail.and(time, end.unknowns()));
    }
}
