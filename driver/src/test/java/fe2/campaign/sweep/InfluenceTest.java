package fe2.campaign.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The input is lognormal with a coefficient of variation of 3. */
class InfluenceTest {
    @ParameterizedTest
    @ValueSource(ints = {15, 150})
    void aSkewedInputExplainsAllOfAnyResultThatItAloneDecides(int runs) {
        double[] input = draw(runs, 1);

        for (DoubleUnaryOperator result : List.<DoubleUnaryOperator>of(k -> k, k -> k / (k + 1), Math::log)) {
            assertThat(Influence.ofDrawn(input, Arrays.stream(input).map(result).toArray()))
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void itExplainsNothingOfAnother() {
        assertThat(LongStream.range(0, 50)
                        .mapToDouble(seed -> Influence.ofDrawn(
                                draw(150, seed),
                                Arrays.stream(draw(150, 100 + seed))
                                        .map(Math::log)
                                        .toArray()))
                        .average()
                        .orElseThrow())
                .isLessThan(0.015);
    }

    private static double[] draw(int runs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return DoubleStream.generate(() -> Math.exp(Math.sqrt(Math.log(10)) * random.nextGaussian()))
                .limit(runs)
                .toArray();
    }
}
