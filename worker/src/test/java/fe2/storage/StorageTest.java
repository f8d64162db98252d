package fe2.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Materials;
import fe2.formula.Formula;
import fe2.law.Htc;
import fe2.law.Law;
import fe2.law.Parameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageTest {
    @ParameterizedTest
    @CsvSource({"0.695, 6.5", "0.8, 9.5", "1, 0"})
    void theCurveIsTheSolutionOfTheRateEquation(double limit, double eta) {
        ReactionCurve curve = new ReactionCurve(1e-6, limit, eta);
        DoubleUnaryOperator rate = a -> (1e-6 / limit + a) * (limit - a) * Math.exp(-eta * a / limit);
        double[] result = new double[2];
        double degree = 0;
        double h = 0.01;
        for (int step = 1; step <= 200_000; step++) {
            double k1 = rate.applyAsDouble(degree);
            double k2 = rate.applyAsDouble(degree + h / 2 * k1);
            double k3 = rate.applyAsDouble(degree + h / 2 * k2);
            degree += h / 6 * (k1 + 2 * k2 + 2 * k3 + rate.applyAsDouble(degree + h * k3));
            if (step % 250 == 0) {
                curve.evaluate(step * h, step % 100, result);
                assertThat(result[0]).isCloseTo(degree, within(1e-7));
                assertThat(result[1]).isCloseTo(rate.applyAsDouble(degree), within(1e-6));
            }
        }
        curve.evaluate(1e12, 0, result);
        assertThat(result).containsExactly(limit, 0);
    }

    @Test
    void thereIsNoReactionWithoutALimit() {
        double[] result = {1, 1};
        new ReactionCurve(1e-6, 0, 9.5).evaluate(100, 0, result);
        assertThat(result).containsExactly(0, 0);
    }

    @Property(seed = "1", tries = 30)
    void capacitiesIncludeTheReactions(
            @ForAll @DoubleRange(min = 0.6, max = 0.99) double h, @ForAll @DoubleRange(min = 275, max = 330) double t) {
        Law law = new Htc();
        StorageLaw storage = StorageLaw.ofEach(law, Materials.uniform(law, "silica-fume", 26, "alpha-s-inf", 0.8), 5);
        double[] steps = {1e-6, 1e-4};
        double[][] values = {{h, h + steps[0], h - steps[0], h, h}, {t, t, t, t + steps[1], t - steps[1]}};
        Contents contents = new Contents(storage, 5);
        new StorageEvaluator(storage, 0, 5)
                .evaluate(new double[][] {{20, 20, 20, 20, 20}, {15, 15, 15, 15, 15}}, values, 20_000, contents);
        for (int field = 0; field < 2; field++) {
            for (int against = 0; against < 2; against++) {
                double difference = (contents.stored(field)[1 + 2 * against] - contents.stored(field)[2 + 2 * against])
                        / (2 * steps[against]);
                assertThat(contents.capacity(field, against)[0])
                        .isCloseTo(
                                difference,
                                within(1e-5 * Math.abs(difference) + 1e-9 * Math.abs(contents.stored(field)[0])));
            }
        }
    }

    @Test
    void onlyKineticsOrANonlinearIsothermNeedMemory() {
        Law law = new Htc();
        Predicate<String> averages = name -> {
            Map<String, Formula> values = new HashMap<>(Materials.uniform(law).values());
            values.compute(name, (key, value) -> value.times(Formula.column(key, new double[] {1, 1.1})));
            return StorageLaw.ofAverage(law, new Parameters(values), new double[] {1, 1})
                    .isPresent();
        };
        assertThat(List.of("density", "q-c", "d0")).allMatch(averages);
        assertThat(List.of("a-c1", "eta-c", "alpha-c-inf", "g1")).noneMatch(averages);
    }
}
