package fe2.solver.response;

import fe2.formula.BulkEvaluator;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.model.Rve;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import java.util.List;
import java.util.stream.Stream;

/**
 * The integration points that share one RVE, for one field: their states go in and their fluxes come out. They are in
 * the order in which they are poured, and only those that are there are answered.
 */
public final class PointSet {
    private final Rve rve;
    private final Field field;
    private final PointStates states;
    private final PointFluxes fluxes;
    private int count;

    public PointSet(Rve rve, Field field, int points) {
        this.rve = rve;
        this.field = field;
        states = new PointStates(
                rve.law().fields().size(), rve.parameters().inputs().size(), points);
        fluxes = new PointFluxes(rve.law().fields().size(), points);
    }

    public Rve rve() {
        return rve;
    }

    public Field field() {
        return field;
    }

    public PointStates states() {
        return states;
    }

    public PointFluxes fluxes() {
        return fluxes;
    }

    /** Returns how many of the points are there. */
    public int count() {
        return count;
    }

    public void setCount(int points) {
        count = points;
    }

    /** Returns the variables of a law at these points: the fields, and then the inputs. */
    List<Variable> variables() {
        return Stream.concat(Field.values(rve.law().fields()).stream(), rve.parameters().inputs().stream())
                .toList();
    }

    /** Gives a evaluator the values of those variables. */
    void load(BulkEvaluator evaluator) {
        for (int point = 0; point < count; point++) {
            for (int field = 0; field < states.fields(); field++) {
                evaluator.set(field, point, states.value(point, field));
            }
            for (int input = 0; input < states.inputs(); input++) {
                evaluator.set(states.fields() + input, point, states.input(point, input));
            }
        }
    }
}
