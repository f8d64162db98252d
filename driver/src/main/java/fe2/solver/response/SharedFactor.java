package fe2.solver.response;

import fe2.formula.BulkEvaluator;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.rve.ConduitFlux;
import java.util.List;

/** The factor of a conductivity that all conduits share, at every point of a set. */
final class SharedFactor {
    private final PointSet set;
    private final BulkEvaluator evaluator;

    SharedFactor(Formula factor, PointSet set) {
        this.set = set;
        List<Variable> values = Field.values(set.rve().law().fields());
        evaluator = new BulkEvaluator(
                new ConduitFlux(factor).conductanceWithSlopes(Formula.of(1), values),
                set.variables(),
                set.states().count());
    }

    void evaluate() {
        set.load(evaluator);
        evaluator.run();
    }

    /** A factor that is not positive is NaN, since the RVE would have no solution. */
    double value(int point) {
        return evaluator.get(0, point) > 0 ? evaluator.get(0, point) : Double.NaN;
    }

    double slope(int point, int field) {
        return evaluator.get(1 + field, point);
    }
}
