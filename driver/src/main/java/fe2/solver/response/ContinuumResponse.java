package fe2.solver.response;

import fe2.formula.Formula;
import fe2.formula.Sweep;
import fe2.formula.Variable;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Law;
import fe2.rve.ConduitFlux;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.solver.algebra.Parallel;
import java.util.List;
import java.util.stream.Stream;

/** For a material without an RVE: the law itself, the same in all directions. */
public final class ContinuumResponse implements PointResponse {
    private static final int PIECE = 2048;
    private static final double[] IDENTITY = {1, 1, 1, 0, 0, 0};

    private final PointSet set;
    private final int fields;
    private final boolean nonlinear;

    /** The conductivity, its slope against each field, and the slope of the flux against the size of the gradient. */
    private final Sweep law;

    public ContinuumResponse(PointSet set) {
        this.set = set;
        List<Variable> values = Field.values(set.rve().law().fields());
        ConduitFlux flux = new ConduitFlux(set.rve().conductivity(set.field()));
        fields = values.size();
        nonlinear = flux.isNonlinear();
        law = new Sweep(
                Stream.concat(flux.conductanceWithSlopes(Formula.of(1), values).stream(), Stream.of(flux.tangent()))
                        .toList(),
                Stream.concat(set.variables().stream(), Stream.of(Law.GRADIENT)).toList(),
                set.states().count());
    }

    @Override
    public void respond() {
        PointStates states = set.states();
        set.load(law);
        for (int point = 0; nonlinear && point < set.count(); point++) {
            law.set(fields + states.inputs(), point, Points.length(gradientAt(point)));
        }
        law.run();
        Parallel.ranges(set.count(), PIECE, (first, end) -> {
            for (int point = first; point < end; point++) {
                set.fluxes().setLinear(point, states, law.get(0, point) > 0 ? law.get(0, point) : Double.NaN, IDENTITY);
                for (int field = 0; field < fields; field++) {
                    set.fluxes().setLinearSensitivity(point, field, states, law.get(1 + field, point), IDENTITY);
                }
                if (nonlinear) {
                    set.fluxes().setConductivity(point, 1, tangent(point));
                }
            }
        });
    }

    /** Along the gradient the flux has its tangent, and across it the conductivity. */
    private double[] tangent(int point) {
        double[] gradient = gradientAt(point);
        double square = Points.dot(gradient, gradient);
        double excess = square > Double.MIN_NORMAL ? (law.get(1 + fields, point) - law.get(0, point)) / square : 0;
        double[] tensor = new double[PointFluxes.TENSOR];
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                tensor[PointFluxes.symmetric(i, j)] =
                        (i == j ? law.get(0, point) : 0) + excess * gradient[i] * gradient[j];
            }
        }
        return tensor;
    }

    private double[] gradientAt(int point) {
        return new double[] {
            set.states().gradient(point, 0),
            set.states().gradient(point, 1),
            set.states().gradient(point, 2)
        };
    }
}
