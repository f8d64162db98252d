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
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves that start from the anchor of a cell. */
class AnchorTest {
    private static final Lattice LATTICE = Materials.voronoi(3, 0.05, 1);
    private static final Variable P = Field.PRESSURE.value();
    private static final Variable OPENING = new Variable("opening");
    private static final Variable DAMAGE = new Variable("damage");
    private static final int POINTS = 400;

    /** The states of the points spread by some share. One of them is also compared with a dense solve. */
    @ParameterizedTest
    @CsvSource({
        "forchheimer, VECTOR, 1e-6, 0",
        "forchheimer, VECTOR, 0.01, 0",
        "forchheimer, PLAIN, 0.1, 0",
        "forchheimer, VECTOR, 0.5, 0.2",
        "contrast, VECTOR, 0.1, 2",
        "short, VECTOR, 0.1, 0.1",
        "layer, VECTOR, 0.01, 0",
        "layer, VECTOR, 0.3, 1",
        "threshold, VECTOR, 0.01, 8",
        "linear, VECTOR, 0.5, 0.05",
        "linear, PLAIN, 0.1, 0.05"
    })
    void fluxesAreRightToEightDigitsAndSlopesToFour(
            String name, Kernel kernel, double spread, double factorizationsPerSolve) {
        Lattice lattice = name.equals("short") ? HardCases.withShortConduits(LATTICE) : LATTICE;
        Formula law = law(name);
        RveProblem problem = problem(lattice, law);
        PointStates states = states(spread, 1);
        for (int i = 0; i < 2 * POINTS && name.equals("layer"); i++) {
            states.setGradient(i / 2, 1 + i % 2, 1e-3 * states.gradient(i / 2, 1 + i % 2));
        }
        PointFluxes anchored = new PointFluxes(1, POINTS);
        PointFluxes exact = new PointFluxes(1, POINTS);
        RveSolver solver = new RveSolver(problem, kernel);

        long factorizations = HardCases.solve(solver, states, plan(problem, states), anchored);
        new RveSolver(problem, Kernel.VECTOR).solve(states, exact);

        HardCases.assertAgree(anchored, exact, 1e-4, 1e-4);
        assertThat((double) factorizations / POINTS).isLessThanOrEqualTo(factorizationsPerSolve);
        if (!name.equals("threshold")) {
            double[] dense = DenseReference.tangent(
                    lattice,
                    law.with(Map.of(P, states.value(5, 0), OPENING, states.input(5, 0), DAMAGE, states.input(5, 1))),
                    new double[] {states.gradient(5, 0), states.gradient(5, 1), states.gradient(5, 2)});
            assertThat(exact.tensor(5)).containsExactly(dense, within(1e-8 * dense[0]));
        }
    }

    /** Each law is a sum of powers, thresholds and saturations, with a scatter between the conduits. */
    @Property(seed = "1", tries = 60)
    void anyFluxThatGrowsWithTheGradientConverges(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Lattice lattice = Materials.voronoi(3, 0.035, 1 + random.nextInt(3));
        Formula size = Law.GRADIENT.abs().over(Formula.of(1e6));
        Formula law = Formula.of(Math.pow(10, random.nextDouble(-7, -1)));
        for (int term = random.nextInt(3); term >= 0; term--) {
            Formula own = size.times(scatter(lattice, random)).times(Math.pow(10, random.nextDouble(-1, 1)));
            law = law.plus(scatter(lattice, random)
                    .times(
                            switch (random.nextInt(5)) {
                                case 0 -> own.positivePower(Formula.of(random.nextDouble(0.2, 5)));
                                case 1 -> own.plus(1e-6).positivePower(Formula.of(random.nextDouble(-0.9, 0)));
                                case 2 ->
                                    Formula.ifPositive(
                                            own.minus(1),
                                            Formula.of(1).minus(Formula.of(1).over(own)),
                                            Formula.of(0));
                                case 3 ->
                                    Formula.ifPositive(
                                            own.minus(1), Formula.of(1).over(own), Formula.of(1));
                                default ->
                                    Formula.of(1).over(own.squared().plus(1).sqrt());
                            }));
        }
        RveProblem problem = problem(lattice, law);
        PointStates states =
                states(Math.pow(10, random.nextDouble(-3, -0.5)), seed).slice(0, 24);
        PointFluxes anchored = new PointFluxes(1, states.count());
        PointFluxes exact = new PointFluxes(1, states.count());
        RveSolver solver = new RveSolver(problem, Kernel.VECTOR);

        solver.solve(states, exact);
        HardCases.solve(solver, states, plan(problem, states), anchored);

        assertThat(IntStream.range(0, states.count())).allMatch(exact::isFinite);
        HardCases.assertAgree(anchored, exact, 1e-4, 0);
    }

    @Test
    void aPointsAnswerDependsOnNothingButItsStateAndItsCell() {
        RveProblem problem = problem(LATTICE, law("forchheimer"));
        PointStates states = states(0.3, 2);
        states.setValue(2, 0, 1e300);
        Planner.Plan plan = plan(problem, states);
        PointFluxes together = new PointFluxes(1, POINTS);
        HardCases.solve(new RveSolver(problem, Kernel.VECTOR), states, plan, together);

        // Another executor makes its anchors in another order.
        RveSolver other = new RveSolver(problem(LATTICE, law("forchheimer")), Kernel.VECTOR);
        for (int place = POINTS - 1; place >= 0; place -= 3) {
            PointFluxes alone = new PointFluxes(1, 1);
            other.solve(
                    states.gather(plan.order(), place, place + 1),
                    plan.shortcuts().slice(place, place + 1),
                    alone);
            for (int number = 0; number < PointFluxes.FIRST_SENSITIVITY + 3 && plan.order()[place] != 2; number++) {
                assertThat(alone.get(0, number)).isEqualTo(together.get(plan.order()[place], number));
            }
        }
        assertThat(IntStream.range(0, POINTS).filter(point -> !together.isFinite(point)))
                .containsExactly(2);
    }

    @Test
    void anAnchorFromTheWrongCellCostsTimeAndNoAccuracy() {
        RveProblem problem = problem(LATTICE, law("forchheimer"));
        PointStates states = states(0.01, 1);
        Planner.Plan plan = plan(problem, states);
        IntStream.range(0, POINTS).forEach(point -> {
            states.setValue(point, 0, 8 * states.value(point, 0));
            states.setGradient(point, 1, 30 * states.gradient(point, 1));
        });
        PointFluxes anchored = new PointFluxes(1, POINTS);
        PointFluxes exact = new PointFluxes(1, POINTS);
        RveSolver solver = new RveSolver(problem, Kernel.VECTOR);

        assertThat(HardCases.solve(solver, states, plan, anchored)).isPositive();
        solver.solve(states, exact);
        HardCases.assertAgree(anchored, exact, 1e-4, 1e-4);
    }

    @Test
    void withoutAGradientNothingFlowsAndNothingIsFactorized() {
        RveProblem problem = problem(LATTICE, law("forchheimer"));
        PointStates states = states(0.1, 1);
        IntStream.range(0, 3 * POINTS).forEach(i -> states.setGradient(i / 3, i % 3, 0));
        PointFluxes anchored = new PointFluxes(1, POINTS);
        PointFluxes exact = new PointFluxes(1, POINTS);
        RveSolver solver = new RveSolver(problem, Kernel.VECTOR);

        assertThat(HardCases.solve(solver, states, plan(problem, states), anchored))
                .isZero();
        solver.solve(states, exact);
        HardCases.assertAgree(anchored, exact, 1e-4, 1e-4);
    }

    @Test
    void roundingCarriesNoPointToAnotherCell() {
        RveProblem problem = problem(LATTICE, law("forchheimer"));
        PointStates states = states(0, 1);
        SplittableRandom random = new SplittableRandom(1);
        IntStream.range(0, POINTS).forEach(point -> {
            states.setValue(point, 0, 65536 * (1 + random.nextDouble(-1e-13, 1e-13)));
            states.setGradient(point, 1, 1e6 * (1 + random.nextDouble(-1e-13, 1e-13)));
            states.setGradient(point, 2, random.nextDouble(-1e-9, 1e-9));
        });

        assertThat(plan(problem, states).shortcuts().starts).containsExactly(0, POINTS);
    }

    @Test
    void anchorsStayWithinTheirMemory() {
        RveProblem problem = problem(LATTICE, law("forchheimer"));
        double bytes = 3.5 * Anchor.bytes(problem);
        Planner planner = new Planner(problem, bytes / AnchorCells.BYTES, true);
        RveSolver solver = new RveSolver(problem, Kernel.VECTOR);
        for (double spread : new double[] {0.01, 0.1, 0.3}) {
            PointStates states = states(spread, 1);
            HardCases.solve(solver, states, planner.plan(states, POINTS), new PointFluxes(1, POINTS));
        }

        assertThat(problem.sharedBytes()).isPositive().isLessThan(bytes);
    }

    private static Planner.Plan plan(RveProblem problem, PointStates states) {
        return new Planner(problem, 1, true).plan(states, states.count());
    }

    private static RveProblem problem(Lattice lattice, Formula law) {
        return new RveProblem(
                lattice, new Network(lattice, Ordering.Effort.QUICK), law, List.of(P), List.of(OPENING, DAMAGE));
    }

    private static Formula scatter(Lattice lattice, SplittableRandom random) {
        return Formula.column(
                "scatter",
                random.doubles(lattice.conduits(), -0.5, 0.5).map(Math::exp).toArray());
    }

    private static Formula law(String name) {
        Law forchheimer = new Forchheimer();
        Formula plain = forchheimer.conductivity(Field.PRESSURE, Materials.scattered(forchheimer, LATTICE, 2));
        Formula some = HardCases.someConduits(LATTICE);
        SplittableRandom random = new SplittableRandom(3);
        Formula size = Law.GRADIENT.abs().times(1e-6);
        return switch (name) {
            case "contrast" -> plain.times(some.times(1e10).plus(1));
            // The gradient crosses it, so that the little flux there is must be right beside a large one along it.
            case "layer" ->
                Formula.column(
                                "layer",
                                IntStream.range(0, LATTICE.conduits())
                                        .mapToDouble(c -> LATTICE.position()[3 * LATTICE.from()[c]] < 0.015
                                                        && LATTICE.position()[3 * LATTICE.to()[c]] < 0.015
                                                ? 1e4
                                                : 0)
                                        .toArray())
                        .times(OPENING.squared().times(OPENING))
                        .over(size.times(OPENING).times(1e3).plus(0.25).sqrt().plus(0.5))
                        .plus(scatter(LATTICE, random));
            case "threshold" ->
                Formula.of(1)
                        .minus(Formula.of(0.5).over(size.max(Formula.of(1e-6))))
                        .max(Formula.of(0))
                        .plus(1e-4)
                        .times(scatter(LATTICE, random));
            case "linear" ->
                P.times(1e-6)
                        .times(scatter(LATTICE, random))
                        .exp()
                        .times(some.times(OPENING).plus(1))
                        .times(scatter(LATTICE, random).times(DAMAGE).exp());
            default -> plain;
        };
    }

    private static PointStates states(double spread, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DoubleSupplier factor = () -> 1 + spread * random.nextDouble(-1, 1);
        PointStates states = new PointStates(1, 2, POINTS);
        for (int point = 0; point < POINTS; point++) {
            states.setValue(point, 0, 5e5 * factor.getAsDouble());
            states.setInput(point, 0, factor.getAsDouble());
            states.setInput(point, 1, factor.getAsDouble());
            states.setGradient(point, 0, 1e6 * factor.getAsDouble());
            states.setGradient(point, 1, 2e5 * factor.getAsDouble());
            states.setGradient(point, 2, -3e3 * factor.getAsDouble());
        }
        return states;
    }
}
