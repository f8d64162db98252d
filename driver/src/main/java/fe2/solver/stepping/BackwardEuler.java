package fe2.solver.stepping;

import fe2.base.files.Attempt;
import fe2.model.values.TimeFunction;
import java.util.List;

/** The first-order, L-stable scheme. */
record BackwardEuler(TransientSystem system, Newton newton) implements Scheme {
    @Override
    public Attempt step(TimeLevel start, Predictor predictor, double time, boolean nearShortest) {
        double h = time - start.time();
        double[] known = Linear.plus(
                start.amounts(), 1, system.missedSupply(start.time(), time, new double[] {time}, new double[] {h}));
        Stage stage = new Stage(
                time,
                h,
                known,
                List.of(new TimeSample(TimeFunction.justAfter(start.time()), start.unknowns(), h / 2)),
                h / 2);
        Newton.Solution end = newton.solve(stage, predictor.guess(time, start, system));
        TimeLevel level = new TimeLevel(time, end.unknowns(), Linear.plus(known, h, end.rates()), end.rates());
        return new Attempt(level, stage.samples(end.unknowns()), 0, predictor.and(time, end.unknowns()));
    }
}
