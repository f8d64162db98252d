package fe2.solver.algebra;

import fe2.base.state.Resumable;

/** Solves for one field while the others stand still, exactly or roughly. */
interface FieldSolver extends Resumable {
    /** Takes the next matrix. */
    void update(FieldBlock matrix);

    void solve(double[] rightHandSide, double[] solution);

    /** Returns whether it solves the last matrix exactly. */
    default boolean isExact() {
        return false;
    }

    /** Drops whatever comes from an earlier matrix. */
    void renew();

    /** Makes the present state the one that a checkpoint saves. */
    void commit();
}
