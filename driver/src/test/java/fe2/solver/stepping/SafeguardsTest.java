package fe2.solver.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.base.state.Archive;
import fe2.base.state.StepFailure;
import fe2.model.Timing;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The rules that keep Newton's method on the right solution, each on the smallest equation that needs it. */
class SafeguardsTest {
    /** Its field is three wide, so that a change of more than 0.3 is a leap. */
    private static final class Narrow extends Ode {
        Narrow(Rates rates, double initial) {
            super(rates, initial);
        }

        @Override
        public void clamp(double[] guess, double[] last) {
            guess[0] = Math.min(3, guess[0]);
        }

        @Override
        public void requireNoLeap(double[] from, double[] to) {
            if (Math.abs(to[0] - from[0]) > 0.3) {
                throw new StepFailure("a leap");
            }
        }
    }

    private static final Ode IDLE = new Narrow((u, moment) -> new double[1], 0);
    private static final Timing ONE_STEP = new Timing(Timing.Method.BACKWARD_EULER, 1000, 1000, 0, 0);

    /** From 1.5, Newton's method lands beside the root at -4 pi. The solution itself sinks to zero. */
    @ParameterizedTest
    @EnumSource(names = {"STEADY", "BACKWARD_EULER"})
    void aFarRootIsNotTaken(Timing.Method method) {
        Stepper stepper = new Narrow((u, moment) -> new double[] {-Math.sin(u[0])}, 1.5)
                .solve(new Timing(method, 1000, 1000, 0, 0));

        assertThat(stepper.now().unknowns()[0]).isCloseTo(0, within(1e-6));
    }

    @Test
    void aLeapThatShorterStepsRepeatIsReal() {
        Stepper stepper = new Narrow((u, moment) -> new double[] {1e12 * (1 - u[0])}, 0).solve(ONE_STEP);

        assertThat(stepper.now().unknowns()[0]).isCloseTo(1, within(1e-9));
        assertThat(stepper.counts().rejected()).isEqualTo(8);
    }

    @Test
    void aGuessFollowsAParabolaWithinTheRange() {
        Predictor squares = Predictor.EMPTY
                .and(1, new double[] {0.1})
                .and(2, new double[] {0.4})
                .and(3, new double[] {0.9});

        assertThat(guess(squares, 5)).isCloseTo(2.5, within(1e-12));
        assertThat(guess(squares, 10)).isEqualTo(3);
    }

    @Test
    void theNoiseOfAShortStepIsNotMagnified() {
        Predictor noisy = Predictor.EMPTY.and(1, new double[] {1}).and(1.001, new double[] {1.001});

        assertThat(guess(noisy, 2)).isEqualTo(1.001);
    }

    @Test
    void aCurvatureIsNotTrustedForLong() {
        Curvature curvature = new Curvature();
        curvature.learn(0.01, 1e-4);

        assertThat(curvature.leavesAtMost(0.01, 1e-3)).isTrue();
        IntStream.range(0, 10).forEach(stage -> curvature.age());
        assertThat(curvature.leavesAtMost(0.01, 1e-3)).isFalse();
    }

    /** Steps that grow fourfold from a second would leave a millisecond. */
    @Test
    void noSliverIsLeftBeforeTheEnd() {
        Archive saved = new Archive();
        IDLE.solve(new Timing(Timing.Method.AUTO, 1365.001, Double.POSITIVE_INFINITY, 1e-3, 0))
                .save(saved);
        double[] times = saved.get("trail");

        assertThat(times[2] - times[0]).isGreaterThan(100);
    }

    private static double guess(Predictor predictor, double time) {
        double[] zero = {0};
        return predictor.guess(time, new TimeLevel(0, zero, zero, zero), IDLE)[0];
    }
}
