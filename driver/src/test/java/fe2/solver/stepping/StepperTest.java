package fe2.solver.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.base.state.Archive;
import fe2.base.state.StepFailure;
import fe2.model.Timing;
import fe2.model.values.Load;
import fe2.model.values.Piecewise;
import fe2.model.values.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stepper alone, on equations with known solutions. */
class StepperTest {
    /** Equations with the value that their first unknown has after 100 s. */
    private enum Known {
        DECAY,
        STIFF,
        LOGISTIC,
        OSCILLATOR;

        Ode equations() {
            return switch (this) {
                case DECAY -> new Ode((u, moment) -> new double[] {-u[0] / 40}, 1);
                // Prothero and Robinson's: a component that is a million times as fast as the solution.
                case STIFF ->
                    new Ode(
                            (u, moment) -> new double[] {
                                -1e5 * (u[0] - Math.cos(moment.time() / 10)) - Math.sin(moment.time() / 10) / 10
                            },
                            1);
                case LOGISTIC -> new Ode((u, moment) -> new double[] {u[0] * (1 - u[0]) / 20}, 0.1);
                case OSCILLATOR -> new Ode((u, moment) -> new double[] {u[1] / 20, -u[0] / 20}, 1, 0);
            };
        }

        double error(Stepper stepper) {
            return Math.abs(stepper.now().unknowns()[0]
                    - switch (this) {
                        case DECAY -> Math.exp(-2.5);
                        case STIFF -> Math.cos(10);
                        case LOGISTIC -> 1 / (1 + 9 * Math.exp(-5));
                        case OSCILLATOR -> Math.cos(5);
                    });
        }
    }

    /** A scheme of second order needs tolerance^(-1/3) steps, and each adds no more than the tolerance to the error.
     * A stage takes at most two evaluations. The estimate of a stiff component also holds some of the error of the step before, which
     * the elementary controller cannot foresee, so more of those steps are rejected. */
    @ParameterizedTest
    @EnumSource(Known.class)
    void theErrorAndTheCostFollowTheTolerance(Known known) {
        for (double tolerance = 1e-2; tolerance > 0.5e-9; tolerance /= 10) {
            Ode equations = known.equations();
            Stepper stepper = equations.solve(auto(100, tolerance));
            Stepper.Counts counts = stepper.counts();

            assertThat(known.error(stepper))
                    .as("error at %s", tolerance)
                    .isLessThan(tolerance * (double) counts.steps());
            assertThat((double) counts.steps())
                    .as("steps at %s", tolerance)
                    .isLessThan(12 + (known == Known.STIFF ? 4 : 2.2) / Math.cbrt(tolerance));
            assertThat(counts.rejected())
                    .as("rejections at %s", tolerance)
                    .isLessThanOrEqualTo(10 + counts.steps() / (known == Known.STIFF ? 4 : 10));
            assertThat((long) equations.evaluations)
                    .as("evaluations at %s", tolerance)
                    .isLessThan(2 + 4 * (counts.steps() + counts.rejected()));
        }
    }

    @ParameterizedTest
    @CsvSource({"BACKWARD_EULER, 1", "GENERALIZED_ALPHA, 2", "AUTO, 2"})
    void eachSchemeHasItsOrder(Timing.Method method, int order) {
        double[] errors = DoubleStream.of(0.5, 0.25)
                .map(step -> Known.LOGISTIC.error(
                        Known.LOGISTIC.equations().solve(new Timing(method, 100, step, 1e-3, 0.5))))
                .toArray();

        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(order, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    @Timeout(10)
    void anErrorThatCannotBeEstimatedEndsTheRun(double estimate) {
        Ode broken = new Ode((u, moment) -> new double[] {-u[0]}, 1) {
            @Override
            double judged(double error) {
                return estimate;
            }
        };

        assertThatThrownBy(() -> broken.solve(auto(100, 1e-4)))
                .isInstanceOf(Stepper.Stuck.class)
                .hasMessageContaining("cannot be estimated");
        assertThat(broken.evaluations).isLessThan(50);
    }

    /** No step is short enough to follow it. */
    @Test
    void aComponentThatSettlesAtOnceIsPassedOver() {
        Stepper stepper = new Ode((u, moment) -> new double[] {1e12 * (1 - u[0])}, 0).solve(auto(100, 1e-6));

        assertThat(stepper.now().unknowns()[0]).isCloseTo(1, within(1e-9));
        assertThat(stepper.counts().rejected()).isZero();
    }

    /** A step of any length would end at the new value without error. */
    @Test
    void whatFollowsAJumpIsSeen() {
        Load load = Piecewise.of(List.of(
                new Piecewise.Period(0, 0, Load.Constant.ZERO), new Piecewise.Period(1e6, 0, Load.Constant.ONE)));
        List<Double> times = new ArrayList<>();

        new Ode(
                        (u, moment) -> {
                            times.add(moment.time() - 1e6);
                            return new double[] {(load.at(moment, Site.ORIGIN) - u[0]) / 10};
                        },
                        0)
                .solve(auto(1e8, 1e-2), load);

        assertThat(times).anyMatch(time -> time > 3 && time < 10).anyMatch(time -> time > 10 && time < 30);
    }

    @Test
    void runsThatDifferByRoundingTakeTheSameSteps() {
        double[] wanted = DoubleStream.of(1, 1 + 1e-9)
                .map(initial -> {
                    Archive saved = new Archive();
                    new Ode((u, moment) -> new double[] {-u[0] / 40}, initial)
                            .solve(auto(100, 1e-6))
                            .save(saved);
                    return saved.get("trail")[0];
                })
                .toArray();

        assertThat(wanted[1]).isEqualTo(wanted[0]);
    }

    @Test
    void aFixedStepThatFailsIsHalvedAndRegainsItsLength() {
        Set<Double> refused = new HashSet<>();
        Stepper stepper = new Ode(
                        (u, moment) -> {
                            if (moment.time() == 16 && refused.add(moment.time())) {
                                throw new StepFailure("not yet");
                            }
                            return new double[] {1};
                        },
                        0)
                .solve(new Timing(Timing.Method.BACKWARD_EULER, 32, 8, 0, 0));

        assertThat(stepper.counts())
                .extracting(Stepper.Counts::steps, Stepper.Counts::rejected)
                .containsExactly(5L, 1L);
        assertThat(stepper.now().unknowns()[0]).isCloseTo(32, within(1e-9));
    }

    private static Timing auto(double end, double tolerance) {
        return new Timing(Timing.Method.AUTO, end, Double.POSITIVE_INFINITY, tolerance, 0);
    }
}
