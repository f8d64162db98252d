package fe2.solver.balance;

import fe2.model.values.Averaged;
import fe2.model.values.Load;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.loads.AppliedCondition;
import fe2.solver.stepping.Step;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Forgives the errors at the corners of averaged records. Those corners are not in the weather: they come from the averaging, which has
 * dropped far larger swings. A step may therefore err by a fifth of how far a usual corner turns the load within it, but only as deep as
 * that boundary reaches in the step, and not while reactions run.
 */
final class Corners {
    /** That fifth, over the default tolerance. */
    private static final double SHARE = 0.2 / 2e-4;

    private static final double MOST_TOLERANCES = 50;

    /** The answer to a change on the boundary has faded by this factor at the depth to which the errors of a corner reach. */
    private static final double DEPTH = 50;

    private final HeldValues held;
    private final StorageTerms storage;

    /** The unknowns on such boundaries, each with the roughness of its record. */
    private final Map<Integer, Double> roughness = new HashMap<>();

    Corners(HeldValues held, StorageTerms storage) {
        this.held = held;
        this.storage = storage;
    }

    /** Takes the conditions of the body as it stands now. */
    void follow(List<AppliedCondition> conditions, Numbering numbering) {
        roughness.clear();
        for (AppliedCondition applied : conditions) {
            applied.condition().loads().stream()
                    .flatMap(Load::parts)
                    .filter(Averaged.class::isInstance)
                    .mapToDouble(load -> ((Averaged) load).roughness())
                    .max()
                    .ifPresent(largest -> applied.surface()
                            .nodes()
                            .forEach(node -> roughness.merge(
                                    numbering.of(node.nodes()[0], applied.field()), largest, Math::max)));
        }
    }

    /** Divides the error of each unknown by the tolerances that it may have. */
    void forgive(double[] error, Imbalance last, Step step, double tolerance) {
        if (roughness.isEmpty() || storage.progressIn(step.samples()) > tolerance) {
            return;
        }
        double[] loads = new double[error.length];
        DoubleUnaryOperator allowed = own -> Math.min(MOST_TOLERANCES, SHARE * own * step.length());
        roughness.forEach((i, own) -> loads[i] =
                DEPTH * allowed.applyAsDouble(own) * (held.isFree(i) ? last.stiffness(i) / last.stage.weight() : 1));
        double most = allowed.applyAsDouble(Collections.max(roughness.values()));
        double[] reached = last.jacobian().estimate(loads, 0);
        Parallel.setAll(error, i -> error[i] / (1 + Math.max(0, Math.min(most, reached[i]))));
    }
}
