package fe2.response;

import fe2.algebra.Parallel;
import fe2.formula.Separation;
import fe2.formula.Sweep;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.rve.RveSolver;
import java.util.List;
import java.util.stream.Stream;

/** For a separable law: one tensor, solved once, times the factor that all conduits share. */
public final class PrecomputedResponse implements PointResponse {
    private static final int PIECE = 2048;

    private final PointSet set;
    private final double[] tensor = new double[PointFluxes.TENSOR];
    /** The factor, and its slope against each field. */
    private final Sweep factor;

    public PrecomputedResponse(PointSet set, Network network, RveCounts counts) {
        this.set = set;
        Separation parts = Separation.of(set.rve().conductivity(set.field()));
        PointFluxes unit = RveSolver.solveOne(
                new RveProblem(set.rve().lattice(), network, parts.bySite().abs(), List.of()),
                new double[0],
                new double[3]);
        counts.add(1, 1);
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                tensor[PointFluxes.symmetric(i, j)] = Math.signum(parts.bySite().at(0)) * unit.conductivity(0, i, j);
            }
        }
        List<Variable> values = Field.values(set.rve().law().fields());
        factor = new Sweep(
                Stream.concat(Stream.of(parts.byState()), values.stream().map(parts.byState()::derivative))
                        .toList(),
                values,
                set.states().count());
    }

    @Override
    public void respond() {
        PointStates states = set.states();
        for (int field = 0; field < states.fields(); field++) {
            for (int point = 0; point < states.count(); point++) {
                factor.set(field, point, states.value(point, field));
            }
        }
        factor.run();
        Parallel.ranges(states.count(), PIECE, (first, end) -> {
            for (int point = first; point < end; point++) {
                set.fluxes()
                        .setLinear(point, states, factor.get(0, point) > 0 ? factor.get(0, point) : Double.NaN, tensor);
                for (int field = 0; field < states.fields(); field++) {
                    set.fluxes().setLinearSensitivity(point, field, states, factor.get(1 + field, point), tensor);
                }
            }
        });
    }
}
