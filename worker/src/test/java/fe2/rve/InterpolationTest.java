package fe2.rve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Materials;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.VanGenuchten;
import fe2.simd.Kernel;
import fe2.sparse.Ordering;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves whose correctors come from the boxes of an atlas. */
class InterpolationTest {
    private static final Lattice LATTICE = Materials.voronoi(3, 0.05, 1);
    private static final Network NETWORK = new Network(LATTICE, Ordering.Effort.QUICK);
    private static final Variable P = Field.PRESSURE.value();
    private static final Variable OPENING = new Variable("opening");
    private static final int POINTS = 3000;

    /** The first point is also compared with a dense solve. */
    @ParameterizedTest
    @CsvSource({
        "van-genuchten, VECTOR, 0.97",
        "van-genuchten, PLAIN, 0.97",
        "contrast, VECTOR, 0",
        "short, VECTOR, 0.9",
        "kink, VECTOR, 0.5",
        "jump, VECTOR, 0.5",
        "crack, VECTOR, 0.9"
    })
    void everyAnswerIsThatOfTheFactorization(String name, Kernel kernel, double guessedShare) {
        Lattice lattice = name.equals("short") ? HardCases.withShortConduits(LATTICE) : LATTICE;
        Formula law = law(name);
        RveProblem problem =
                new RveProblem(lattice, new Network(lattice, Ordering.Effort.QUICK), law, List.of(P), List.of(OPENING));
        PointStates states = states(name.equals("crack"), POINTS, 1);
        PointStates some = states.slice(0, 120);
        PointFluxes guessed = new PointFluxes(1, some.count());
        PointFluxes direct = new PointFluxes(1, some.count());
        RveSolver solver = new RveSolver(problem, kernel);

        long factorized = HardCases.solve(solver, some, planAfter(states, some, problem, 1), guessed);
        solver.solve(some, direct);

        assertThat(1 - (double) factorized / some.count()).isGreaterThanOrEqualTo(guessedShare);
        HardCases.assertAgree(guessed, direct);
        double[] dense =
                DenseReference.tensor(lattice, law.with(Map.of(OPENING, some.input(0, 0), P, some.value(0, 0))));
        assertThat(guessed.tensor(0)).containsExactly(dense, within(1e-8 * dense[0]));
    }

    /** Next to saturation, the few conduits with the lowest exponents carry the whole slope. */
    @Test
    void nearlySaturatedPointsAreNotLeftToTheFactorization() {
        SplittableRandom random = new SplittableRandom(1);
        Formula exponent = Formula.column(
                "n",
                DoubleStream.generate(() -> 3 * Math.exp(0.1 * random.nextGaussian()))
                        .limit(LATTICE.conduits())
                        .toArray());
        Formula law = Formula.of(1)
                .over(Formula.of(1).minus(P).positivePower(exponent).times(100).plus(1));
        RveProblem problem = new RveProblem(LATTICE, NETWORK, law, List.of(P), List.of(OPENING));
        PointStates states = states(false, POINTS, 1);
        IntStream.range(0, POINTS)
                .forEach(point -> states.setValue(point, 0, 1 - Math.pow(10, random.nextDouble(-9, -5))));
        PointFluxes guessed = new PointFluxes(1, 100);
        PointFluxes direct = new PointFluxes(1, 100);
        RveSolver solver = new RveSolver(problem, Kernel.VECTOR);

        long factorized = HardCases.solve(
                solver, states.slice(0, 100), planAfter(states, states.slice(0, 100), problem, 1), guessed);
        solver.solve(states.slice(0, 100), direct);

        assertThat(factorized).isLessThan(5);
        HardCases.assertAgree(guessed, direct);
    }

    @Test
    void aGuessFromTheWrongBoxIsCaughtByItsResidual() {
        RveProblem problem = problem("van-genuchten");
        PointStates states = states(false, POINTS, 1);
        Planner.Plan plan = planAfter(states, states.slice(0, 16), problem, 1);
        PointStates elsewhere = states.slice(0, 16);
        IntStream.range(0, 16).forEach(point -> elsewhere.setValue(point, 0, 20 * states.value(point, 0)));

        assertThat(plan.shortcuts().starts).endsWith(16);
        assertThat(HardCases.solve(new RveSolver(problem, Kernel.VECTOR), elsewhere, plan, new PointFluxes(1, 16)))
                .isEqualTo(16);
    }

    @Test
    void aShortRunSetsNothingUpAndALongOneStaysWithinItsMemory() {
        RveProblem problem = problem("van-genuchten");
        assertThat(new Atlas(problem, 1).assign(states(false, 100, 1), 100)).isEmpty();

        double share = 2e5 / Atlas.BYTES;
        PointStates states = states(false, POINTS, 1);
        PointStates some = states.slice(0, 200);
        HardCases.solve(
                new RveSolver(problem, Kernel.VECTOR),
                some,
                planAfter(states, some, problem, share),
                new PointFluxes(1, 200));

        assertThat(problem.sharedBytes()).isBetween(1e4, 2e5);
    }

    @Property(seed = "1", tries = 5)
    void aRestoredAtlasChoosesAsTheOneThatWasSaved(
            @ForAll @IntRange(min = 1, max = 6) int evaluations, @ForAll long seed) {
        RveProblem problem = problem("van-genuchten");
        Atlas running = new Atlas(problem, 1);
        IntStream.range(0, evaluations).forEach(i -> running.assign(states(false, 300, seed + i), 300));
        Atlas resumed = new Atlas(problem, 1);
        resumed.restore(running.numbers());
        PointStates next = states(false, 1000, seed - 1);

        assertThat(resumed.assign(next, 1000))
                .containsExactlyEntriesOf(running.assign(next, 1000))
                .isNotEmpty();
        assertThat(resumed.numbers()).isEqualTo(running.numbers());
    }

    /** Plans for some points without anchors, after many. */
    private static Planner.Plan planAfter(PointStates many, PointStates some, RveProblem problem, double share) {
        Planner planner = new Planner(problem, share, false);
        planner.plan(many, many.count());
        return planner.plan(some, some.count());
    }

    private static RveProblem problem(String name) {
        return new RveProblem(LATTICE, NETWORK, law(name), List.of(P), List.of(OPENING));
    }

    private static Formula law(String name) {
        Law suction = new VanGenuchten();
        Formula plain = suction.conductivity(Field.PRESSURE, Materials.scattered(suction, LATTICE, 1));
        Formula some = HardCases.someConduits(LATTICE);
        return switch (name) {
            case "contrast" -> plain.times(some.times(1e10).plus(1));
            case "kink" ->
                plain.times(
                        some.times(P.minus(4e5).max(Formula.of(0))).times(1e-5).plus(1));
            case "jump" -> plain.times(Formula.ifPositive(P.minus(4e5), some.plus(1), Formula.of(1)));
            case "crack" ->
                some.times(OPENING.squared().times(OPENING))
                        .plus(1)
                        .times(P.times(1e-6).plus(1));
            default -> plain;
        };
    }

    private static PointStates states(boolean opens, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PointStates states = new PointStates(1, 1, count);
        for (int point = 0; point < count; point++) {
            states.setValue(point, 0, random.nextDouble(1e5, 1e6));
            states.setInput(point, 0, opens ? random.nextDouble(0.5, 8) : 0);
            states.setGradient(point, 0, 1);
            states.setGradient(point, 1, -0.4);
            states.setGradient(point, 2, 0.2);
        }
        return states;
    }
}
