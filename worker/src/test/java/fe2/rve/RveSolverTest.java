package fe2.rve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Materials;
import fe2.formula.Formula;
import fe2.lattice.Lattice;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Laws;
import fe2.law.VanGenuchten;
import fe2.simd.Kernel;
import fe2.sparse.Ordering;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RveSolverTest {
    private static final Map<Field, double[]> VALUE_AND_GRADIENT = Map.of(
            Field.PRESSURE,
            new double[] {5e5, 1e6},
            Field.HUMIDITY,
            new double[] {0.8, 2},
            Field.TEMPERATURE,
            new double[] {300, 50});
    private static final Lattice LATTICE = Materials.voronoi(3, 0.03, 1);
    private static final Network NETWORK = new Network(LATTICE, Ordering.Effort.THOROUGH);

    static Stream<Arguments> lawsAndKernels() {
        return Laws.builtIn().stream()
                .flatMap(law -> law.fields().stream()
                        .flatMap(field ->
                                Stream.of(Kernel.values()).map(kernel -> Arguments.of(law.name(), field, kernel))));
    }

    @ParameterizedTest
    @MethodSource("lawsAndKernels")
    void fluxesMatchADenseSolve(String name, Field field, Kernel kernel) {
        Law law = Materials.law(name);
        for (Lattice lattice : List.of(LATTICE, Materials.voronoi(2, 0.06, 2))) {
            Formula conductivity = law.conductivity(field, Materials.scattered(law, lattice, 1));
            PointStates states = states(law, field, 11, 1);
            PointFluxes fluxes = solve(
                    new RveProblem(
                            lattice,
                            new Network(lattice, Ordering.Effort.QUICK),
                            conductivity,
                            Field.values(law.fields())),
                    kernel,
                    states);
            for (int point : new int[] {0, 7, 10}) {
                double[] values = IntStream.range(0, states.fields())
                        .mapToDouble(i -> states.value(point, i))
                        .toArray();
                double[] expected = DenseReference.flux(
                        lattice,
                        conductivity,
                        law.fields(),
                        values,
                        IntStream.range(0, 3)
                                .mapToDouble(i -> states.gradient(point, i))
                                .toArray());
                assertThat(flux(fluxes, point)).containsExactly(expected, within(1e-9 * Points.length(expected)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("lawsAndKernels")
    void tangentsAndSensitivitiesMatchDifferences(String name, Field field, Kernel kernel) {
        Law law = Materials.law(name);
        RveProblem problem = problem(law, field);
        PointFluxes centre = solve(problem, kernel, states(law, field, 1, 2));
        int fields = law.fields().size();
        for (int variable = 0; variable < fields + 3; variable++) {
            double size = variable < fields
                    ? VALUE_AND_GRADIENT.get(law.fields().get(variable))[0]
                    : VALUE_AND_GRADIENT.get(field)[1];
            double[] difference = Points.times(
                    Points.minus(
                            moved(problem, kernel, law, field, variable, 1e-5 * size),
                            moved(problem, kernel, law, field, variable, -1e-5 * size)),
                    1 / (2e-5 * size));
            for (int i = 0; i < 3; i++) {
                double slope = variable < fields
                        ? centre.sensitivity(0, variable, i)
                        : -centre.conductivity(0, i, variable - fields);
                assertThat(slope).isCloseTo(difference[i], within(1e-6 * Points.length(flux(centre, 0)) / size));
            }
        }
    }

    @Property(seed = "1", tries = 20)
    void conductivityLiesBetweenTheBoundsOfReussAndVoigt(@ForAll long seed) {
        double[] lambda = new SplittableRandom(seed)
                .doubles(LATTICE.conduits(), -3, 3)
                .map(Math::exp)
                .toArray();
        PointFluxes answer = RveSolver.solveOne(
                new RveProblem(LATTICE, NETWORK, Formula.column("k", lambda), List.of()), new double[0], new double[3]);
        IntToDoubleFunction share =
                c -> LATTICE.area()[c] * Math.pow(LATTICE.span(c, 0), 2) / LATTICE.length(c) / LATTICE.cellVolume();
        double voigt = IntStream.range(0, lambda.length)
                .mapToDouble(c -> share.applyAsDouble(c) * lambda[c])
                .sum();
        double reuss = 1
                / IntStream.range(0, lambda.length)
                        .mapToDouble(c -> share.applyAsDouble(c) / lambda[c])
                        .sum();
        assertThat(answer.conductivity(0, 0, 0)).isStrictlyBetween(reuss, voigt);
    }

    @ParameterizedTest
    @EnumSource
    void conduitsInSeriesAndToTheirOwnImageHaveClosedForms(Kernel kernel) {
        Lattice two = new Lattice(
                2,
                new double[] {1, 1, 0},
                new double[] {0.25, 0.5, 0, 0.75, 0.5, 0},
                new double[] {0.5, 0.5},
                new int[] {0, 1, 0, 1},
                new int[] {1, 0, 0, 1},
                new int[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0},
                new double[] {1, 1, 0.5, 0.5});
        PointFluxes answer = solve(
                new RveProblem(
                        two,
                        new Network(two, Ordering.Effort.QUICK),
                        Formula.column("k", new double[] {1, 3, 1, 3}),
                        List.of()),
                kernel,
                new PointStates(0, 1));
        assertThat(answer.conductivity(0, 0, 0)).isCloseTo(1.5, within(1e-14));
        assertThat(answer.conductivity(0, 1, 1)).isCloseTo(2, within(1e-14));

        Lattice one = new Lattice(
                2,
                new double[] {1, 1, 0},
                new double[3],
                new double[] {1},
                new int[1],
                new int[1],
                new int[] {1, 0, 0},
                new double[] {1});
        assertThat(solve(
                                new RveProblem(
                                        one, new Network(one, Ordering.Effort.THOROUGH), Formula.of(4), List.of()),
                                kernel,
                                new PointStates(0, 1))
                        .conductivity(0, 0, 0))
                .isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"van-genuchten", "forchheimer"})
    void aPointsResultIsTheSameBesideAnyOtherEvenOneThatFails(String name) {
        Law law = Materials.law(name);
        RveProblem problem = problem(law, Field.PRESSURE);
        PointStates states = states(law, Field.PRESSURE, 13, 3);
        states.setValue(4, 0, 1e300);
        states.setGradient(5, 0, 1e11);
        PointFluxes together = solve(problem, Kernel.VECTOR, states);
        for (int point = 0; point < states.count(); point++) {
            assertThat(together.isFinite(point)).isEqualTo(point != 4);
            assertThat(flux(together, point))
                    .isEqualTo(flux(solve(problem, Kernel.VECTOR, states.slice(point, point + 1)), 0));
        }
    }

    @Test
    void memoryGrowsWithThreadsAndNotWithPoints() {
        Law law = new VanGenuchten();
        Catalogue catalogue = new Catalogue(List.of(problem(law, Field.PRESSURE)), List.of());
        IntConsumer solve =
                points -> new FluxBatch(0, 0, states(law, Field.PRESSURE, points, 5)).run(catalogue, Batch.NO_STATE);
        solve.accept(1);
        long oneThread = catalogue.solverBytes();
        solve.accept(500);
        solve.accept(32);
        assertThat(catalogue.solverBytes()).isPositive().isEqualTo(oneThread);
        Stream.generate(() -> CompletableFuture.runAsync(() -> solve.accept(100)))
                .limit(2)
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(catalogue.solverBytes()).isLessThanOrEqualTo(2 * oneThread);
    }

    private static double[] moved(RveProblem problem, Kernel kernel, Law law, Field field, int variable, double by) {
        PointStates state = states(law, field, 1, 2);
        state.setValue(0, variable, state.value(0, variable) + by);
        return flux(solve(problem, kernel, state), 0);
    }

    private static RveProblem problem(Law law, Field field) {
        return new RveProblem(
                LATTICE,
                NETWORK,
                law.conductivity(field, Materials.scattered(law, LATTICE, 2)),
                Field.values(law.fields()));
    }

    private static PointStates states(Law law, Field field, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PointStates states = new PointStates(law.fields().size(), count);
        for (int point = 0; point < count; point++) {
            for (int i = 0; i < states.fields(); i++) {
                states.setValue(point, i, VALUE_AND_GRADIENT.get(law.fields().get(i))[0] * random.nextDouble(0.9, 1.1));
            }
            for (int axis = 0; axis < 3; axis++) {
                states.setGradient(point, axis, VALUE_AND_GRADIENT.get(field)[1] * random.nextDouble(-1, 1));
            }
        }
        return states;
    }

    private static PointFluxes solve(RveProblem problem, Kernel kernel, PointStates states) {
        PointFluxes fluxes = new PointFluxes(states.fields(), states.count());
        new RveSolver(problem, kernel).solve(states, fluxes);
        return fluxes;
    }

    private static double[] flux(PointFluxes fluxes, int point) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> fluxes.flux(point, axis))
                .toArray();
    }
}
