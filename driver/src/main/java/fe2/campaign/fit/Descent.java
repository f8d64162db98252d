package fe2.campaign.fit;

import fe2.base.state.RunFailure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * Levenberg and Marquardt's method within the bounds, on the steps that one run has chosen. A run that chose its own steps would change
 * them with the parameters in small leaps, and its differences would be mostly noise.
 */
final class Descent implements ValueAndJacobianFunction {
    /** The step of a difference, as a share of the way between the bounds. */
    private static final double NUDGE = 1e-5;

    /** The weighted error that stands in for each one of a run that has failed, so that a shorter step is tried. */
    private static final double FAILED = 1e6;

    /** Errors are weighted to about one, so a fall in their squares by this much is a move by a thirtieth of a standard deviation. */
    private static final double NEGLIGIBLE = 1e-3;

    private final FitRuns runs;
    private final List<double[]> steps;
    private final Weights weights;
    private final Map<RealVector, FitRuns.Outcome> outcomes = new HashMap<>();
    private final Map<RealVector, RealMatrix> slopes = new HashMap<>();

    Descent(FitRuns runs, FitRuns.Outcome planned) {
        this.runs = runs;
        steps = planned.steps();
        weights = new Weights(planned.misfits());
    }

    Weights weights() {
        return weights;
    }

    /** Returns the best place after at most so many iterations. */
    double[] from(double[] start, int iterations) {
        LeastSquaresProblem problem = new LeastSquaresBuilder()
                .model(this)
                .lazyEvaluation(true)
                .start(start)
                .target(new double[weights.count()])
                .parameterValidator(place -> place.map(x -> Math.max(0, Math.min(1, x))))
                .checker((iteration, before, now) -> iteration >= iterations)
                .maxIterations(Integer.MAX_VALUE)
                .maxEvaluations(6 * iterations)
                .build();
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(NEGLIGIBLE / weights.count())
                    .withParameterRelativeTolerance(1e-8)
                    .optimize(problem);
        } catch (MathIllegalStateException noFurther) {
            // The evaluations are used up, or rounding hides any gain. The best of them stands.
        }
        return outcomes.keySet().stream()
                .min(Comparator.<RealVector>comparingDouble(place -> weights.cost(outcome(place)))
                        .thenComparing(RealVector::toArray, Arrays::compare))
                .orElseThrow()
                .toArray();
    }

    FitRuns.Outcome outcome(RealVector place) {
        return outcomes.computeIfAbsent(
                place.copy(), key -> runs.at(List.of(key.toArray()), steps).get(0));
    }

    /** Returns the slope of each weighted error against each unknown. Where a run fails, the difference is taken to the other side. */
    RealMatrix slopes(RealVector place) {
        return slopes.computeIfAbsent(place.copy(), key -> {
            double[] nudges = Arrays.stream(key.toArray())
                    .map(x -> x < 0.5 ? NUDGE : -NUDGE)
                    .toArray();
            List<FitRuns.Outcome> nudged = runs.at(
                    IntStream.range(0, nudges.length)
                            .mapToObj(i -> moved(key, i, nudges[i]))
                            .toList(),
                    steps);
            RealMatrix matrix = MatrixUtils.createRealMatrix(weights.count(), nudges.length);
            for (int i = 0; i < nudges.length; i++) {
                double nudge = nudged.get(i).failure().isPresent() ? -nudges[i] : nudges[i];
                FitRuns.Outcome outcome = nudge == nudges[i]
                        ? nudged.get(i)
                        : runs.at(List.of(moved(key, i, nudge)), steps).get(0);
                outcome.failure().or(outcome(key)::failure).ifPresent(cause -> {
                    throw new RunFailure("the fit cannot go on, since a run fails: " + cause);
                });
                matrix.setColumnVector(
                        i,
                        MatrixUtils.createRealVector(
                                        weights.changes(outcome(key).misfits(), outcome.misfits()))
                                .mapDivide(nudge));
            }
            return matrix;
        });
    }

    /** An unknown that lies on a bound and is drawn beyond it is held there, by showing the method no slope for it. */
    @Override
    public RealMatrix computeJacobian(double[] place) {
        RealMatrix matrix = slopes(MatrixUtils.createRealVector(place)).copy();
        RealVector uphill = matrix.preMultiply(computeValue(place));
        IntStream.range(0, place.length)
                .filter(i -> uphill.getEntry(i) > 0 ? place[i] <= 0 : place[i] >= 1)
                .forEach(i -> matrix.setColumn(i, new double[weights.count()]));
        return matrix;
    }

    @Override
    public RealVector computeValue(double[] place) {
        return errors(outcome(MatrixUtils.createRealVector(place)));
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector place) {
        return new Pair<>(computeValue(place.toArray()), computeJacobian(place.toArray()));
    }

    private RealVector errors(FitRuns.Outcome outcome) {
        return outcome.failure().isPresent()
                ? MatrixUtils.createRealVector(weights.count()).mapAdd(FAILED)
                : MatrixUtils.createRealVector(weights.errors(outcome.misfits()));
    }

    private static double[] moved(RealVector place, int unknown, double by) {
        double[] moved = place.toArray();
        moved[unknown] += by;
        return moved;
    }
}
