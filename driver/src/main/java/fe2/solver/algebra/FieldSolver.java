package fe2.solver.algebra;

import fe2.base.state.Resumable;

/** Solves for one field while the others stand still, exactly or roughly. */
interface FieldSolver extends Resumable {
    /** Takes the next matrix. */
    void update(FieldBlock matrix);

    void solve(double[] rightHandSide, double[] solution);

    /** Drops whatever comes from an earlier matrix. */
    default void renew() {}

    /** Makes the present state the one that a checkpoint saves. */
    default void commit() {}
}
