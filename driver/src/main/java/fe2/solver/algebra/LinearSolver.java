package fe2.solver.algebra;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves systems whose matrices share one pattern, by GMRES with {@link FieldByField} as its preconditioner. Where that
 * is slow, the preconditioner is built anew; where it stalls, a direct factorization takes its place.
 */
public final class LinearSolver implements Resumable {
    private static final int MOST_ROUNDS = 10;

    private final NodePattern pattern;
    private final FieldByField fields;
    private final Gmres gmres;
    private @Nullable Equations equations;
    private @Nullable SparseLu direct;

    /**
     * The order for a direct factorization, which is looked for when one is first needed. It is empty if the body is
     * too large.
     */
    private int @Nullable [] elimination;

    private int directFactorizations;

    public LinearSolver(NodePattern pattern) {
        this.pattern = pattern;
        fields = new FieldByField(pattern);
        gmres = new Gmres(pattern.numbering());
    }

    /** Returns the memory that the solver for a pattern needs, besides the matrix. */
    public static double bytes(NodePattern pattern) {
        return new FieldByField(pattern).bytes()
                + Double.BYTES * (Gmres.RESTART + 8.0) * pattern.numbering().size();
    }

    public void factorize(Equations next) {
        gmres.reset(next.scales());
        equations = next;
        direct = null;
        fields.update(next);
    }

    /**
     * Returns the solution, or throws a {@link StepFailure}.
     *
     * @param guess where to start, or an empty array
     * @param tolerated the error that may be left in a solution of some size, both as their largest entry on the scale
     *     of its field
     */
    public double[] solve(double[] rightHandSide, double[] guess, DoubleUnaryOperator tolerated) {
        Equations matrix = Objects.requireNonNull(equations);
        boolean[] free = matrix.free();
        Supplier<double[]> start = () -> Parallel.setAll(
                new double[free.length], i -> !free[i] ? rightHandSide[i] : guess.length == 0 ? 0 : guess[i]);
        double[] x = start.get();
        if (direct == null && iterate(matrix, rightHandSide, x, tolerated)) {
            return x;
        }
        x = start.get();
        if (!gmres.solve(matrix, factorizeDirectly(matrix)::solve, rightHandSide, x, tolerated, MOST_ROUNDS)) {
            throw new StepFailure("the linear solver does not converge, even with a direct factorization");
        }
        return x;
    }

    /** Returns the iterations so far, each of which applies the preconditioner once. */
    public long iterations() {
        return gmres.iterations();
    }

    public String description() {
        return fields.description()
                + (directFactorizations == 0 ? "" : "; sparse LU for " + directFactorizations + " of the matrices");
    }

    /** Notes the end of an accepted step. */
    public void commit() {
        fields.commit();
    }

    @Override
    public void save(Archive archive) {
        fields.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        fields.restore(archive);
    }

    private boolean iterate(Equations matrix, double[] rightHandSide, double[] x, DoubleUnaryOperator tolerated) {
        if (fields.isExactFor(matrix)) {
            double[] correction = new double[x.length];
            fields.solve(gmres.residual(matrix, rightHandSide, x), correction);
            Arrays.setAll(x, i -> x[i] + correction[i]);
            return Arrays.stream(x).allMatch(Double::isFinite);
        }
        if (gmres.solve(matrix, fields::solve, rightHandSide, x, tolerated, 1)) {
            return true;
        }
        fields.renew();
        gmres.reset(matrix.scales());
        return gmres.solve(matrix, fields::solve, rightHandSide, x, tolerated, MOST_ROUNDS);
    }

    private SparseLu factorizeDirectly(Equations matrix) {
        if (elimination == null) {
            elimination = SparseLu.orderOf(pattern).orElse(new int[0]);
        }
        if (elimination.length == 0) {
            throw new StepFailure(
                    "the linear solver does not converge, and the mesh is too large for a direct factorization");
        }
        if (direct == null) {
            direct = new SparseLu(matrix, elimination);
            directFactorizations++;
        }
        if (direct.isSingular()) {
            throw new StepFailure("the matrix of the Newton iteration is singular");
        }
        return direct;
    }
}
