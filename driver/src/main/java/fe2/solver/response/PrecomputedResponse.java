package fe2.solver.response;

import fe2.formula.Separation;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.rve.RveSolver;
import fe2.solver.algebra.Parallel;
import java.util.List;

/** For a separable law: one tensor, solved once, times the factor that all conduits share. */
public final class PrecomputedResponse implements PointResponse {
    private static final int PIECE = 2048;

    private final PointSet set;
    private final double[] tensor = new double[PointFluxes.TENSOR];
    private final SharedFactor factor;

    public PrecomputedResponse(PointSet set, Network network, RveCounts counts) {
        this.set = set;
        Separation parts = Separation.of(set.rve().conductivity(set.field())).withPositiveSites();
        PointFluxes unit = RveSolver.solveOne(
                new RveProblem(set.rve().lattice(), network, parts.bySite(), List.of()), new double[0], new double[3]);
        counts.add(1, 1);
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                tensor[PointFluxes.symmetric(i, j)] = unit.conductivity(0, i, j);
            }
        }
        factor = new SharedFactor(parts.byState(), set);
    }

    @Override
    public void respond() {
        PointStates states = set.states();
        factor.evaluate();
        Parallel.ranges(set.count(), PIECE, (first, end) -> {
            for (int point = first; point < end; point++) {
                set.fluxes().setLinear(point, states, factor.value(point), tensor);
                for (int field = 0; field < states.fields(); field++) {
                    set.fluxes().setLinearSensitivity(point, field, states, factor.slope(point, field), tensor);
                }
            }
        });
    }
}
