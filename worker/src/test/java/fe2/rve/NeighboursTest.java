package fe2.rve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Materials;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.law.Forchheimer;
import fe2.law.Law;
import fe2.simd.Kernel;
import fe2.sparse.Ordering;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nonlinear solves that start from their last state, and from the factor and the correctors of a neighbour. */
class NeighboursTest {
    private static final Lattice LATTICE = Materials.voronoi(3, 0.04, 1);
    private static final Variable P = Field.PRESSURE.value();
    private static final int POINTS = 61;

    /** The points lie along a line of states, as those of a mesh do, and all move on by some share. */
    @ParameterizedTest
    @CsvSource({
        "plain, VECTOR, 1e-5, 0.6",
        "plain, VECTOR, 1e-3, 0.6",
        "plain, PLAIN, 1e-3, 0.6",
        "plain, VECTOR, 0.02, 0.6",
        "plain, VECTOR, 0.2, 1.5",
        "contrast, VECTOR, 1e-3, 1.5",
        "contrast, VECTOR, 0.2, 2",
        "short, VECTOR, 1e-3, 1.5",
        "short, VECTOR, 0.2, 2"
    })
    void whatTheySaveCostsNoAccuracy(String name, Kernel kernel, double share, double factorizationsPerSolve) {
        Lattice lattice = name.equals("short") ? HardCases.withShortConduits(LATTICE) : LATTICE;
        Law forchheimer = new Forchheimer();
        Formula law = forchheimer
                .conductivity(Field.PRESSURE, Materials.scattered(forchheimer, lattice, 2))
                .times(HardCases.someConduits(lattice)
                        .times(name.equals("contrast") ? 1e10 : 0)
                        .plus(1));
        RveProblem problem = new RveProblem(lattice, new Network(lattice, Ordering.Effort.QUICK), law, List.of(P));
        RveSolver solver = new RveSolver(problem, kernel);
        double[] starts = new double[POINTS * problem.warmStartLength()];
        solver.solve(line(1), new StateBox[0], new PointFluxes(1, POINTS), new double[0], starts);
        PointStates moved = line(1 + share);
        PointFluxes warm = new PointFluxes(1, POINTS);
        PointFluxes cold = new PointFluxes(1, POINTS);

        long factorizations = solver.solve(moved, new StateBox[0], warm, starts, new double[starts.length]);
        solver.solve(moved, cold);

        assertThat((double) factorizations / POINTS).isLessThanOrEqualTo(factorizationsPerSolve);
        HardCases.assertAgree(warm, cold);
        double[] dense = DenseReference.tangent(lattice, law.with(Map.of(P, moved.value(5, 0))), new double[] {
            moved.gradient(5, 0), moved.gradient(5, 1), 0
        });
        assertThat(warm.tensor(5)).containsExactly(dense, within(1e-8 * dense[0]));
        assertThat(cold.tensor(5)).containsExactly(dense, within(1e-8 * dense[0]));
    }

    @Test
    void aPointThatFailsLeavesNothingToItsNeighboursOrToTheNextBatch() {
        Law law = new Forchheimer();
        RveProblem problem = new RveProblem(
                LATTICE,
                new Network(LATTICE, Ordering.Effort.QUICK),
                law.conductivity(Field.PRESSURE, Materials.scattered(law, LATTICE, 2)),
                List.of(P));
        RveSolver solver = new RveSolver(problem, Kernel.VECTOR);
        double[] starts = new double[POINTS * problem.warmStartLength()];
        double[] again = starts.clone();
        PointFluxes sound = new PointFluxes(1, POINTS);
        solver.solve(line(1), new StateBox[0], sound, new double[0], starts);
        PointStates states = line(1);
        states.setValue(2, 0, 1e300);
        PointFluxes beside = new PointFluxes(1, POINTS);

        solver.solve(states, new StateBox[0], beside, starts, again);
        solver.solve(line(1), new StateBox[0], new PointFluxes(1, POINTS), new double[0], again);

        assertThat(IntStream.range(0, POINTS).filter(point -> !beside.isFinite(point)))
                .containsExactly(2);
        assertThat(beside.tensor(3)).containsExactly(sound.tensor(3), within(1e-8 * sound.tensor(3)[0]));
        assertThat(again).isEqualTo(starts);
    }

    private static PointStates line(double factor) {
        PointStates states = new PointStates(1, POINTS);
        for (int point = 0; point < POINTS; point++) {
            states.setValue(point, 0, factor * 5e5 * (1 + 0.001 * point));
            states.setGradient(point, 0, factor * 1e6 * (1 + 0.001 * point));
            states.setGradient(point, 1, 2e5);
        }
        return states;
    }
}
