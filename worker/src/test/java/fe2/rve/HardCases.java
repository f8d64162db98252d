package fe2.rve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.formula.Formula;
import fe2.lattice.Lattice;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Lattices that strain a solver, and the accuracy that each of its methods must keep. */
final class HardCases {
    private HardCases() {}

    /** Moves the ends of some conduits to a millionth of their length apart. */
    static Lattice withShortConduits(Lattice lattice) {
        double[] position = lattice.position().clone();
        BitSet moved = new BitSet();
        for (int c = 0; c < lattice.conduits(); c += 97) {
            int from = lattice.from()[c];
            int to = lattice.to()[c];
            if (!moved.get(from) && !moved.get(to)) {
                moved.set(from);
                moved.set(to);
                for (int axis = 0; axis < 3; axis++) {
                    position[3 * to + axis] -= (1 - 1e-6) * lattice.span(c, axis);
                }
            }
        }
        return new Lattice(
                3,
                lattice.cell(),
                position,
                lattice.volume(),
                lattice.from(),
                lattice.to(),
                lattice.shift(),
                lattice.area());
    }

    /** Returns one for three in ten conduits, and zero for the others. */
    static Formula someConduits(Lattice lattice) {
        return Formula.column(
                "some",
                new SplittableRandom(2)
                        .doubles(lattice.conduits())
                        .map(draw -> draw < 0.3 ? 1 : 0)
                        .toArray());
    }

    /** Solves all points as a plan has it, and returns their factorizations. */
    static long solve(RveSolver solver, PointStates states, Planner.Plan plan, PointFluxes fluxes) {
        PointFluxes sorted = new PointFluxes(states.fields(), states.count());
        long factorizations = solver.solve(states.gather(plan.order(), 0, states.count()), plan.shortcuts(), sorted);
        fluxes.scatter(plan.order(), 0, sorted);
        return factorizations;
    }

    static void assertAgree(PointFluxes actual, PointFluxes direct) {
        assertAgree(actual, direct, 1e-8, 1e-6);
    }

    static void assertAgree(PointFluxes actual, PointFluxes direct, double tangent, double sensitivity) {
        for (int point = 0; point < direct.count(); point++) {
            assertClose(actual, direct, point, 0, PointFluxes.FIRST_CONDUCTIVITY, 1e-8);
            assertClose(actual, direct, point, PointFluxes.FIRST_CONDUCTIVITY, PointFluxes.FIRST_SENSITIVITY, tangent);
            assertClose(
                    actual,
                    direct,
                    point,
                    PointFluxes.FIRST_SENSITIVITY,
                    PointFluxes.FIRST_SENSITIVITY + 3,
                    sensitivity);
        }
    }

    private static void assertClose(
            PointFluxes actual, PointFluxes expected, int point, int first, int end, double tolerance) {
        double[] exact = IntStream.range(first, end)
                .mapToDouble(number -> expected.get(point, number))
                .toArray();
        assertThat(IntStream.range(first, end)
                        .mapToDouble(number -> actual.get(point, number))
                        .toArray())
                .containsExactly(
                        exact,
                        within(tolerance
                                * Arrays.stream(exact).map(Math::abs).max().orElseThrow()));
    }
}
