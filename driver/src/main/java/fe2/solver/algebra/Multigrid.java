package fe2.solver.algebra;

import fe2.base.state.Archive;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Algebraic multigrid for one field. Building the coarse levels costs about as much as twenty cycles, so they serve
 * until the matrix has drifted too far. A checkpoint holds the matrix that they were built from, so that a resumed run
 * repeats every digit.
 */
final class Multigrid implements FieldSolver {
    /**
     * The levels are built anew once a hundredth of the diagonal has changed by the first factor, or any of it by the
     * second.
     */
    private static final double DRIFT = 1.5;

    private static final double LEAP = 5;

    /** Or once the storage has, which hardly shows in the diagonal of a fine mesh, but rules the coarse levels. */
    private static final double STORAGE_DRIFT = 2.5;

    private record Origin(int[] nodes, GaussSeidel.Values values, double storage) {}

    private record Levels(Origin origin, Optional<CoarseLevel> coarser) {}

    private final String name;
    private @Nullable FieldBlock matrix;
    private @Nullable GaussSeidel sweeps;
    private @Nullable Levels levels;
    private @Nullable Origin committed;
    private boolean fresh;

    /** Takes a name that is unique in a checkpoint. */
    Multigrid(String name) {
        this.name = name;
    }

    @Override
    public void update(FieldBlock next) {
        if (matrix != null && sweeps != null && Arrays.equals(matrix.nodes(), next.nodes())) {
            sweeps.refill(next);
        } else {
            sweeps = new GaussSeidel(next);
        }
        matrix = next;
        fresh = false;
        Origin origin = levels == null ? committed : levels.origin;
        if (origin == null || !serves(origin, next, sweeps.values())) {
            renew();
        } else if (levels == null) {
            levels = new Levels(origin, CoarseLevel.below(sweeps.with(origin.values)));
        }
    }

    @Override
    public void renew() {
        if (fresh || matrix == null || sweeps == null) {
            return;
        }
        // The old levels make room for the new.
        levels = null;

        Optional<CoarseLevel> coarser = CoarseLevel.below(sweeps);
        levels = new Levels(new Origin(matrix.nodes(), sweeps.values().copy(), matrix.storage()), coarser);
        fresh = true;
    }

    @Override
    public void solve(double[] rightHandSide, double[] solution) {
        CoarseLevel.cycle(
                Objects.requireNonNull(sweeps), Objects.requireNonNull(levels).coarser, rightHandSide, solution);
    }

    @Override
    public void commit() {
        committed = levels == null ? committed : levels.origin;
    }

    @Override
    public void save(Archive archive) {
        if (committed != null) {
            archive.putInts(name + ".nodes", committed.nodes);
            archive.putInts(name + ".entries", committed.values.entries());
            archive.put(name + ".diagonal", committed.values.diagonal());

            archive.put(name + ".storage", committed.storage);
        }
    }

    @Override
    public void restore(Archive archive) {
        if (archive.has(name + ".nodes")) {
            committed = new Origin(
                    archive.getInts(name + ".nodes"),
                    new GaussSeidel.Values(archive.getInts(name + ".entries"), archive.get(name + ".diagonal")),
                    archive.get(name + ".storage")[0]);
        }
    }

    private static boolean serves(Origin origin, FieldBlock next, GaussSeidel.Values now) {
        return Arrays.equals(origin.nodes, next.nodes())
                && isWithin(STORAGE_DRIFT, origin.storage, next.storage())
                && rowsBeyond(DRIFT, origin.values, now) <= 0.01 * next.count()
                && rowsBeyond(LEAP, origin.values, now) == 0;
    }

    private static double rowsBeyond(double factor, GaussSeidel.Values then, GaussSeidel.Values now) {
        return Parallel.sum(now.diagonal().length, (first, end) -> {
            int count = 0;
            for (int row = first; row < end; row++) {
                count += isWithin(factor, then.diagonal()[row], now.diagonal()[row]) ? 0 : 1;
            }
            return count;
        });
    }

    private static boolean isWithin(double factor, double then, double now) {
        return Math.abs(now) <= factor * Math.abs(then) && Math.abs(then) <= factor * Math.abs(now);
    }
}
