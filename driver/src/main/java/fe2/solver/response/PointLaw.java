package fe2.solver.response;

import fe2.formula.Formula;
import fe2.formula.Program;
import fe2.formula.Separation;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.law.Law;
import fe2.model.Rve;
import fe2.rve.ConduitFlux;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.RveProblem;
import fe2.rve.RveSolver;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fluxes that cost so little that they are computed wherever they are needed, and never kept. The variables of its
 * program are the numbers of a point in {@link PointStates}, and the outputs are those in {@link PointFluxes}.
 */
public record PointLaw(Program program) {
    private static final List<Variable> GRADIENT = Stream.of("x", "y", "z")
            .map(axis -> new Variable("gradient along " + axis))
            .toList();

    /** For a separable law: one tensor, solved once, times the factor that all conduits share. */
    public static PointLaw precomputed(Rve rve, Field field, Network network, RveCounts counts) {
        Separation parts = Separation.of(rve.conductivity(field)).withPositiveSites();
        PointFluxes unit = RveSolver.solveOne(
                new RveProblem(rve.lattice(), network, parts.bySite(), List.of()), new double[0], new double[3]);
        counts.add(1, 1);
        return of(rve, outputs(rve, new ConduitFlux(parts.byState()), unit.tensor(0)));
    }

    /** For a material without an RVE: the law itself, in all directions or along each of its axes. */
    public static PointLaw continuum(Rve rve, Field field) {
        if (!rve.isLayered(field)) {
            return of(rve, outputs(rve, new ConduitFlux(rve.conductivity(field)), new double[] {1, 1, 1, 0, 0, 0}));
        }
        List<Formula[]> byAxis = IntStream.range(0, 3)
                .mapToObj(axis -> {
                    double[] e = rve.axes()[axis];
                    return outputs(
                            rve,
                            new ConduitFlux(
                                    rve.conductivity(field).onOtherSites(column -> new double[] {column[axis]})),
                            new double[] {e[0] * e[0], e[1] * e[1], e[2] * e[2], e[0] * e[1], e[0] * e[2], e[1] * e[2]
                            });
                })
                .toList();
        return of(
                rve,
                IntStream.range(0, byAxis.get(0).length)
                        .mapToObj(output -> sum(axis -> byAxis.get(axis)[output]))
                        .toArray(Formula[]::new));
    }

    /** The flux is -λ T g, for a tensor T and the gradient g. A conductivity λ that is not positive has no answer. */
    private static Formula[] outputs(Rve rve, ConduitFlux flux, double[] tensor) {
        List<Variable> values = Field.values(rve.law().fields());
        Formula square = sum(axis -> GRADIENT.get(axis).squared());
        List<Formula> withSlopes = flux.conductanceWithSlopes(Formula.of(1), values).stream()
                .map(part -> part.with(Law.GRADIENT, square.sqrt()))
                .toList();
        Formula conductivity = Formula.ifPositive(withSlopes.get(0), withSlopes.get(0), Formula.of(Double.NaN));
        List<Formula> downhill = IntStream.range(0, 3)
                .mapToObj(i -> sum(j -> GRADIENT.get(j).times(-tensor[PointFluxes.symmetric(i, j)])))
                .toList();
        // Along the gradient, a nonlinear flux has its tangent instead of its conductivity.
        Formula excess = flux.isNonlinear()
                ? Formula.ifPositive(
                        square.minus(Double.MIN_NORMAL),
                        flux.tangent()
                                .with(Law.GRADIENT, square.sqrt())
                                .minus(conductivity)
                                .over(square),
                        Formula.of(0))
                : Formula.of(0);
        Formula[] outputs = new Formula[PointFluxes.FIRST_SENSITIVITY + 3 * values.size()];
        for (int i = 0; i < 3; i++) {
            outputs[i] = conductivity.times(downhill.get(i));
            for (int j = i; j < 3; j++) {
                outputs[PointFluxes.FIRST_CONDUCTIVITY + PointFluxes.symmetric(i, j)] = conductivity
                        .times(tensor[PointFluxes.symmetric(i, j)])
                        .plus(excess.times(GRADIENT.get(i)).times(GRADIENT.get(j)));
            }
            for (int other = 0; other < values.size(); other++) {
                outputs[PointFluxes.FIRST_SENSITIVITY + 3 * other + i] =
                        withSlopes.get(1 + other).times(downhill.get(i));
            }
        }
        return outputs;
    }

    private static PointLaw of(Rve rve, Formula[] outputs) {
        return new PointLaw(Program.compile(
                List.of(outputs),
                List.of(),
                Stream.of(
                                Field.values(rve.law().fields()),
                                GRADIENT,
                                rve.parameters().inputs())
                        .flatMap(List::stream)
                        .toList()));
    }

    private static Formula sum(IntFunction<Formula> byAxis) {
        return byAxis.apply(0).plus(byAxis.apply(1)).plus(byAxis.apply(2));
    }
}
