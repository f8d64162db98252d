package fe2.solver.stepping;

import fe2.model.OutputPlan;
import fe2.model.Timing;
import fe2.model.values.Events;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Equations du/dt = f(u, t) with a dense matrix, on which the stepper is tried without any mesh. */
class Ode implements TransientSystem, Scales {
    /** The right-hand side. */
    interface Rates {
        double[] at(double[] u, Moment moment);
    }

    private final double[] initial;
    private final Rates rates;
    int evaluations;

    Ode(Rates rates, double... initial) {
        this.rates = rates;
        this.initial = initial;
    }

    /** Steps to the end, and returns the stepper there. */
    Stepper solve(Timing timing, Load... loads) {
        OutputPlan nothing = new OutputPlan(
                new double[0],
                Double.POSITIVE_INFINITY,
                OutputPlan.Snapshots.NONE,
                Map.of(),
                List.of(),
                List.of(),
                List.of());
        Stepper stepper = new Stepper(
                this, new Breakpoints(timing, nothing, new Events(List.of(loads), new double[0], Site.ORIGIN)));
        stepper.start();
        while (!stepper.isFinished()) {
            stepper.advance();
        }
        return stepper;
    }

    @Override
    public TimeLevel initialLevel() {
        return new TimeLevel(0, initial, initial, new double[initial.length]);
    }

    @Override
    public Evaluation linearize(double[] unknowns, Stage stage) {
        RealMatrix slopes = MatrixUtils.createRealMatrix(unknowns.length, unknowns.length);
        for (int column = 0; column < unknowns.length; column++) {
            double[] nudge = new double[unknowns.length];
            nudge[column] = 1e-6;
            slopes.setColumn(
                    column,
                    Linear.times(
                            0.5e6,
                            Linear.plus(
                                    rates.at(Linear.plus(unknowns, 1, nudge), stage.moment()),
                                    -1,
                                    rates.at(Linear.plus(unknowns, -1, nudge), stage.moment()))));
        }
        return evaluate(unknowns, stage, slopes);
    }

    @Override
    public double[] ratesAfter(TimeLevel level) {
        return rates.at(level.unknowns(), Moment.after(level.time()));
    }

    @Override
    public double[] amounts(List<TimeSample> samples) {
        return samples.get(samples.size() - 1).unknowns();
    }

    @Override
    public Scales scales() {
        return this;
    }

    @Override
    public double norm(double[] change) {
        return Arrays.stream(change).map(Math::abs).reduce(0, Math::max);
    }

    @Override
    public String placeOfLargest(double[] change) {
        return "u";
    }

    /** Returns the error of a step, from its estimate. */
    double judged(double estimate) {
        return estimate;
    }

    private Evaluation evaluate(double[] unknowns, Stage stage, RealMatrix slopes) {
        evaluations++;
        return new Point(this, unknowns, stage, rates.at(unknowns, stage.moment()), slopes);
    }

    private record Point(Ode system, double[] unknowns, Stage stage, double[] own, RealMatrix slopes)
            implements Evaluation {
        @Override
        public double[] residual() {
            return Linear.plus(Linear.times(1 / stage.weight(), Linear.plus(unknowns, -1, stage.known())), -1, own);
        }

        @Override
        public double[] solve(double[] rightHandSide, double[] guess, DoubleUnaryOperator tolerated) {
            RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(unknowns.length)
                    .scalarMultiply(1 / stage.weight())
                    .subtract(slopes);
            return new LUDecomposition(matrix, 0)
                    .getSolver()
                    .solve(MatrixUtils.createRealVector(rightHandSide))
                    .toArray();
        }

        @Override
        public Evaluation at(double[] others) {
            return system.evaluate(others, stage, slopes);
        }

        @Override
        public Evaluation alongSlopes(double[] others) {
            return new Point(system, others, stage, rates(Linear.plus(others, -1, unknowns)), slopes);
        }

        @Override
        public Evaluation linearized() {
            system.evaluations--;
            return system.linearize(unknowns, stage);
        }

        @Override
        public double[] rates(double[] correction) {
            return Linear.plus(own, 1, slopes.operate(correction));
        }

        @Override
        public double error(double[] defect, Step step, double tolerance) {
            return system.judged(system.norm(filtered(defect, tolerance)) / tolerance);
        }

        @Override
        public double[] filtered(double[] defect, double tolerance) {
            return solve(Linear.times(1 / stage.weight(), defect), new double[0], size -> 0);
        }

        @Override
        public TimeLevel accept(Step step) {
            return step.end();
        }
    }
}
