package fe2.solver.loads;

import fe2.model.conditions.Effect;
import fe2.model.values.Moment;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** What a film or any other exchange takes through its surface. */
final class SurfaceExchange implements Term {
    private final AppliedCondition applied;

    private final Numbering numbering;
    private final List<Discretization.Spot> spots;
    private final Effect.Exchange[] effects;

    private final double[] valueAt;
    private final double[] flows;
    private final double[] slopeOfFlow;
    private @Nullable Moment effectsAt;

    SurfaceExchange(AppliedCondition applied, Numbering numbering) {
        this.applied = applied;
        this.numbering = numbering;
        spots = applied.surface().quadrature();
        effects = new Effect.Exchange[spots.size()];

        valueAt = new double[spots.size()];
        flows = new double[spots.size()];
        slopeOfFlow = new double[spots.size()];
    }

    @Override
    public void addLosses(double[] values, Moment moment, double[] losses) {
        moveTo(moment);
        for (int i = 0; i < flows.length; i++) {
            valueAt[i] = spots.get(i).interpolate(values, numbering, applied.field());
            flows[i] = spots.get(i).size() * effects[i].outflow().applyAsDouble(valueAt[i]);
            spots.get(i).spread(flows[i], losses, numbering, applied.field());
        }
    }

    @Override
    public void addSlopes(FieldMatrix slopes) {
        for (int i = 0; i < flows.length; i++) {
            slopeOfFlow[i] = spots.get(i).size() * effects[i].slope().applyAsDouble(valueAt[i]);
            spots.get(i).addSlope(slopeOfFlow[i], slopes, applied.field());
        }
    }

    @Override
    public void addFlows(double[] correction, Totals.Flows sums) {
        for (int i = 0; i < flows.length; i++) {
            sums.add(
                    applied.total(),
                    applied.field(),
                    flows[i] + slopeOfFlow[i] * spots.get(i).interpolate(correction, numbering, applied.field()));
        }
    }

    @Override
    public void forEachTarget(Moment moment, ObjDoubleConsumer<Integer> action) {
        moveTo(moment);
        for (int i = 0; i < effects.length; i++) {
            for (double target : effects[i].targets()) {
                for (int node : spots.get(i).nodes()) {
                    action.accept(numbering.of(node, applied.field()), target);
                }
            }
        }
    }

    private void moveTo(Moment moment) {
        if (!moment.equals(effectsAt)) {
            Arrays.setAll(
                    effects,
                    i -> applied.condition().at(moment, spots.get(i).site()) instanceof Effect.Exchange exchange
                            ? exchange
                            : Effect.NONE);
            effectsAt = moment;
        }
    }
}
