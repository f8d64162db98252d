package fe2.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Materials;
import fe2.simd.Arena;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormulaTest {
    private static final Variable X = new Variable("x");
    private static final Variable Y = new Variable("y");

    @Test
    void theTestsRunOnTheVectorKernel() {
        assertThat(Kernel.preferred()).isEqualTo(Kernel.VECTOR);
        assertThat(Kernel.VECTOR.lanes()).isGreaterThan(1);
    }

    @Property(seed = "1", tries = 200)
    void derivativesMatchDifferences(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Formula f = randomFormula(random, 4);
        double x = random.nextDouble(0.5, 1.5);
        double y = random.nextDouble(0.5, 1.5);
        double h = 1e-6;
        double difference =
                (Materials.valueOf(f, List.of(X, Y), x + h, y) - Materials.valueOf(f, List.of(X, Y), x - h, y))
                        / (2 * h);
        assertThat(Materials.valueOf(f.derivative(X), List.of(X, Y), x, y))
                .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
    }

    @Property(seed = "2", tries = 60)
    void bothKernelsAgreeAtAwkwardLengths(@ForAll long seed, @ForAll @IntRange(min = 1, max = 600) int sites) {
        SplittableRandom random = new SplittableRandom(seed);
        Formula f = randomFormula(random, 4)
                .times(Formula.column("c", random.doubles(sites).toArray()).plus(Y))
                .plus(randomFormula(random, 2));
        Program program = Program.compile(List.of(f), List.of(X), List.of(Y));
        double[] ys = random.doubles(sites, 0.5, 1.5).toArray();
        assertThat(evaluate(program, Kernel.VECTOR, ys))
                .containsExactly(evaluate(program, Kernel.PLAIN, ys), within(1e-11));
    }

    @ParameterizedTest
    @EnumSource(names = {"EXP", "EXPM1", "LOG", "LOG1P"})
    void vectorFunctionsAreGoodToAFewUnitsInTheLastPlace(Operation operation) {
        SplittableRandom random = new SplittableRandom(3);
        double[] special = {
            0,
            1,
            -1,
            -2,
            800,
            -800,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            1e300,
            1e-300,
            700,
            -700,
            2,
            0.5,
            1 + 1e-12
        };
        double[] x = DoubleStream.concat(
                        Arrays.stream(special),
                        random.doubles(4000, -30, 6.5).map(e -> (random.nextBoolean() ? 1 : -1) * Math.exp(e)))
                .toArray();
        double[] memory = Arrays.copyOf(x, 2 * x.length);
        new VectorArrayMath().apply(operation, memory, 0, 0, 0, x.length, x.length);
        for (int i = 0; i < x.length; i++) {
            double exact = operation.apply(x[i], 0, 0);
            assertThat(memory[x.length + i])
                    .as("at %s", x[i])
                    .isCloseTo(exact, within(Double.isFinite(exact) ? 4 * Math.ulp(exact) : 0));
        }
    }

    @Property(tries = 40, seed = "21")
    void fusedLoopsGiveTheSameDigits(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int sites, @ForAll boolean sideBySide) {
        SplittableRandom random = new SplittableRandom(seed);
        Formula formula = randomFormula(random, 4)
                .times(Formula.column("a", random.doubles(sites, 0.5, 2).toArray()))
                .plus(Y);
        Program program =
                Program.compile(List.of(formula, formula.derivative(X), formula.derivative(Y)), List.of(X), List.of(Y));
        int lanes = sideBySide ? Kernel.VECTOR.lanes() : 1;
        double[] ys = random.doubles(2L * sites * lanes, 0.5, 2).toArray();
        assertThat(runAndUpdate(program, sites, lanes, ys, true))
                .isEqualTo(runAndUpdate(program, sites, lanes, ys, false));
    }

    @Test
    void aProductSeparatesAndASumInsideAFunctionDoesNot() {
        Formula a = Formula.column("a", new double[] {1, 2});
        Formula b = Formula.column("b", new double[] {3, 5});
        Separation product = Separation.of(a.times(X.exp()).over(b.times(X.plus(1))));
        assertThat(product.obstacles()).isEmpty();
        assertThat(product.bySite().at(1) * Materials.valueOf(product.byState(), List.of(X), 1))
                .isCloseTo(2 * Math.E / 10, within(1e-15));
        assertThat(Separation.of(a.times(X.plus(b).exp())).obstacles()).containsExactly("b");
        assertThat(Separation.of(X.plus(Formula.column("same", new double[] {2, 2}))
                                .exp())
                        .obstacles())
                .isEmpty();
    }

    @Test
    void aMeanExistsForSumsOfSeparableTerms() {
        Formula a = Formula.column("a", new double[] {1, 3});
        double[] weights = {3, 1};
        assertThat(Materials.valueOf(
                        Separation.mean(a.times(X).minus(a.squared()), weights).orElseThrow(), List.of(X), 10))
                .isEqualTo(15 - 3);
        assertThat(Separation.mean(a.times(X).exp(), weights)).isEmpty();
    }

    private static double[] evaluate(Program program, Kernel kernel, double[] ys) {
        Arena arena = new Arena();
        Evaluator evaluator = new Evaluator(program, kernel, ys.length, 1, arena);
        double[] memory = arena.allocate();
        evaluator.share(0, 0, 0.8);
        System.arraycopy(ys, 0, memory, evaluator.input(0), ys.length);
        evaluator.run(memory);
        return Arrays.copyOfRange(memory, evaluator.output(0), evaluator.output(0) + ys.length);
    }

    /** Returns all outputs after a run with the first half of some values, and after an update with the second. */
    private static double[] runAndUpdate(Program program, int sites, int lanes, double[] ys, boolean fused) {
        Arena arena = new Arena();
        Evaluator evaluator = new Evaluator(program, Kernel.VECTOR, sites, lanes, arena);
        double[] memory = arena.allocate();
        if (fused) {
            evaluator.fuse();
        }
        IntStream.range(0, lanes).forEach(lane -> evaluator.share(0, lane, 0.8 + 0.1 * lane));
        DoubleStream.Builder outputs = DoubleStream.builder();
        for (int half = 0; half < 2; half++) {
            System.arraycopy(ys, half * sites * lanes, memory, evaluator.input(0), sites * lanes);
            if (half == 0) {
                evaluator.run(memory);
            } else {
                evaluator.update(memory);
            }
            for (int output = 0; output < program.outputCount(); output++) {
                Arrays.stream(memory, evaluator.output(output), evaluator.output(output) + sites * lanes)
                        .forEach(outputs);
            }
        }
        return outputs.build().toArray();
    }

    /** Positive for positive variables, and of moderate size. */
    private static Formula randomFormula(SplittableRandom random, int depth) {
        if (depth == 0) {
            return List.of(X, Y, Formula.of(random.nextDouble(0.5, 2))).get(random.nextInt(3));
        }
        Formula a = randomFormula(random, depth - 1);
        Formula b = randomFormula(random, depth - 1);
        return switch (random.nextInt(9)) {
            case 0 -> a.plus(b);
            case 1 -> a.times(b);
            case 2 -> a.over(b.plus(1));
            case 3 -> a.squared().plus(b).sqrt();
            case 4 -> a.negated().exp();
            case 5 -> a.log1p();
            case 6 -> a.positivePower(b.over(b.plus(1)));
            case 7 -> a.over(a.plus(1)).expm1();
            default -> a.max(b.times(1.1));
        };
    }
}
