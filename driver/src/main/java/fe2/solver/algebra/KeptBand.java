package fe2.solver.algebra;

import fe2.base.state.Archive;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A band factorization that serves for as long as its matrix hardly changes, as that of a temperature does through
 * steps of one length. A checkpoint holds the factors, so that a resumed run repeats every digit.
 */
final class KeptBand implements FieldSolver {
    /** So small a change of the diagonal and of the storage costs GMRES hardly an iteration. */
    private static final double DRIFT = 1e-2;

    private record Factors(BandSolver solver, int[] nodes, double[] diagonal, double storage) {}

    private final String name;
    private @Nullable FieldBlock matrix;
    private @Nullable Factors factors;
    private @Nullable Factors committed;

    /** The one of two solvers that does not hold the committed factors. */
    private BandSolver spare = new BandSolver();

    private boolean fresh;

    /** Takes a name that is unique in a checkpoint. */
    KeptBand(String name) {
        this.name = name;
    }

    @Override
    public void update(FieldBlock next) {
        matrix = next;
        fresh = false;
        if (factors == null || !serves(factors, next)) {
            renew();
        }
    }

    @Override
    public void renew() {
        if (fresh || matrix == null) {
            return;
        }
        spare.factorize(matrix);
        factors = new Factors(
                spare, matrix.nodes(), Parallel.setAll(new double[matrix.count()], matrix::diagonal), matrix.storage());
        fresh = true;
    }

    @Override
    public boolean isExact() {
        return fresh;
    }

    @Override
    public void solve(double[] rightHandSide, double[] solution) {
        Objects.requireNonNull(factors).solver.solve(rightHandSide, solution);
    }

    @Override
    public void commit() {
        if (factors != null && factors.solver.equals(spare)) {
            spare = committed == null ? new BandSolver() : committed.solver;
            committed = factors;
        }
    }

    @Override
    public void save(Archive archive) {
        if (committed != null) {
            committed.solver.save(name, archive);
            archive.putInts(name + ".nodes", committed.nodes);
            archive.put(name + ".diagonal", committed.diagonal);
            archive.put(name + ".storage", committed.storage);
        }
    }

    @Override
    public void restore(Archive archive) {
        if (archive.has(name + ".nodes")) {
            committed = new Factors(
                    new BandSolver(),
                    archive.getInts(name + ".nodes"),
                    archive.get(name + ".diagonal"),
                    archive.get(name + ".storage")[0]);
            committed.solver.restore(name, archive);
            factors = committed;
        }
    }

    private static boolean serves(Factors kept, FieldBlock next) {
        return Arrays.equals(kept.nodes, next.nodes())
                && next.change(kept.diagonal) <= DRIFT
                && Math.abs(next.storage() - kept.storage) <= DRIFT * kept.storage;
    }
}
