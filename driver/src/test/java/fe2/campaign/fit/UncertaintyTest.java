package fe2.campaign.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.MatrixUtils;

/** The mean of 480 measurements with a noise of 0.2, whose true deviation is 0.2 / √480 = 0.0091. */
class UncertaintyTest {
    @Property(seed = "1", tries = 30)
    void pureNoiseIsNotWidened(@ForAll long seed) {
        assertThat(of(seed, 0).widening()).isEqualTo(1);
        assertThat(of(seed, 0).deviation(0)).isCloseTo(0.0091, withinPercentage(12));
    }

    /** Four waves are about eight independent errors of their own size, and not 480. */
    @Property(seed = "2", tries = 30)
    void aSlowWaveUnderTheNoiseWidensTheDeviation(@ForAll long seed) {
        assertThat(of(seed, 0.2).persistence()).isLessThan(0.5);
        assertThat(of(seed, 0.2).widening()).isBetween(3.0, Math.sqrt(480 / 8.0));
    }

    private static Uncertainty of(long seed, double wave) {
        SplittableRandom noise = new SplittableRandom(seed);
        double[] errors = IntStream.range(0, 480)
                .mapToDouble(i -> wave * Math.sin(2 * Math.PI * i / 120) + 0.2 * noise.nextGaussian())
                .toArray();
        return Uncertainty.of(
                MatrixUtils.createColumnRealMatrix(
                        DoubleStream.generate(() -> 1).limit(480).toArray()),
                List.of(errors));
    }
}
