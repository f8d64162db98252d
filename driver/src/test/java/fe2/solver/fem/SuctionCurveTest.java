package fe2.solver.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SuctionCurveTest {
    private static final double ALPHA = 2000;
    private static final SuctionCurve GARDNER = curve(pressure -> Math.exp(pressure / ALPHA));

    @Property(seed = "1", tries = 60)
    void aFlowGrowsWithThePressureUpstreamAndFallsWithThatDownstream(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SuctionCurve curve = mualem(random.nextDouble(0.1, 0.8));
        for (int trial = 0; trial < 500; trial++) {
            double upper = pressure(random);
            double lower = random.nextBoolean() ? pressure(random) : upper + pressure(random) / 100;
            double rise = Math.abs(pressure(random)) / 30;
            SuctionCurve.Flow flow = curve.flow(upper, lower, rise);
            assertThat(flow.byUpper()).isPositive();
            assertThat(flow.byLower()).isNegative();
            assertThat(Math.signum(flow.value())).isEqualTo(Math.signum(upper + rise - lower));
        }
    }

    @Property(seed = "2", tries = 30)
    void itsSlopesMatchDifferences(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SuctionCurve curve = mualem(random.nextDouble(0.1, 0.8));
        for (int trial = 0; trial < 30; trial++) {
            double upper = ALPHA * random.nextDouble(-2, 1);
            double lower = ALPHA * random.nextDouble(-2, 2);
            double rise = ALPHA * random.nextDouble(1.5);
            SuctionCurve.Flow flow = curve.flow(upper, lower, rise);
            double size = flow.byUpper() - flow.byLower();
            assertThat((curve.flow(upper + 1e-5, lower, rise).value() - flow.value()) / 1e-5)
                    .isCloseTo(flow.byUpper(), within(1e-4 * size));
            assertThat((curve.flow(upper, lower + 1e-5, rise).value() - flow.value()) / 1e-5)
                    .isCloseTo(flow.byLower(), within(1e-4 * size));
        }
    }

    @Test
    void itIsExactInStillWaterInFullPoresAndAtAUniformSuction() {
        SuctionCurve curve = mualem(0.2);
        assertThat(curve.flow(-7000, 3000, 10_000).value()).isZero();
        assertThat(curve.flow(0, 4000, 10_000).value()).isEqualTo(6000);
        assertThat(curve.flow(0, 14_000, 10_000).value()).isEqualTo(-4000);
        assertThat(GARDNER.flow(-5000, -5000, 10_000).value())
                .isCloseTo(10_000 * Math.exp(-2.5), withinPercentage(0.01));
    }

    @Test
    void aLevelEdgeCarriesKirchhoffsPotentialHoweverDryItsEndIs() {
        assertThat(GARDNER.flow(500, -1e9, 0).value()).isCloseTo(500 + ALPHA, withinPercentage(0.001));
    }

    @Test
    void aDrainingEdgeOfAnExponentialSoilIsExact() {
        double decay = Math.exp(-3000 / ALPHA);
        double exact = 3000 * (Math.exp(-4000 / ALPHA) - decay * Math.exp(-2500 / ALPHA)) / (1 - decay);
        assertThat(GARDNER.flow(-4000, -2500, 3000).value()).isCloseTo(exact, withinPercentage(0.01));
    }

    private static double pressure(SplittableRandom random) {
        return (random.nextInt(4) == 0 ? 1 : -1) * Math.pow(10, random.nextDouble(0, 6));
    }

    private static SuctionCurve mualem(double m) {
        return curve(pressure -> {
            double power = Math.pow(Math.abs(pressure) / ALPHA, 1 / (1 - m));
            return Math.pow(1 + power, -m / 2) * Math.pow(Math.expm1(-m * Math.log1p(1 / power)), 2);
        });
    }

    private static SuctionCurve curve(DoubleUnaryOperator conductivity) {
        return new SuctionCurve(
                Arrays.stream(SuctionCurve.pressures()).map(conductivity).toArray());
    }
}
