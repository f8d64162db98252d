package fe2.solver.stepping;

import fe2.model.values.Moment;
import java.util.List;

/** The first-order, L-stable scheme: y' = y + h rates'. */
record BackwardEuler(TransientSystem system, Newton newton) implements Scheme {
    @Override
    public Attempt step(Start start, double time) {
        TimeLevel from = start.level();
        double h = time - from.time();
        Stage stage =
                Stage.whole(from, time, h, Scheme.withMissedSupply(system, from, List.of(Moment.before(time)), h));
        Newton.Solution end = newton.solve(stage, start.predictor().guess(time, from, system.scales()));
        return Attempt.of(start, stage, end, end.level(stage));
    }
}
