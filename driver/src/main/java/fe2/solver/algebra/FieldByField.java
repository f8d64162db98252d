package fe2.solver.algebra;

import fe2.base.Netlib;
import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Approximates a solution by solving for one field after another. The temperature goes first, since the others hardly
 * act on it.
 */
final class FieldByField implements Resumable {
    /**
     * A band is factorized up to this half-width, as long as it fits this memory, and at any width if that takes so few
     * operations.
     */
    private static final int WIDEST = 100;

    private static final double BAND_BYTES = 64e6;
    private static final double FEW_FLOPS = 1e8;

    /** The memory of multigrid for each entry of the pattern, with what it needs while it is built. */
    private static final double ENTRY_BYTES = 36;

    /**
     * Within one step, a field keeps its solver as it is while no diagonal entry has changed by more than this share.
     */
    private static final double DRIFT = 0.05;

    private final BandOrdering ordering;
    private final int entries;
    private final List<FieldSolver> solvers;
    private List<FieldBlock> blocks = List.of();
    /**
     * For each field, the diagonal that its solver was last given in this step, and whether that is the present one.
     */
    private final double[][] diagonals;

    private final boolean[] current;
    private boolean[] free = {};
    private double[] side = {};
    private double[] part = {};

    FieldByField(NodePattern pattern) {
        ordering = pattern.ordering();
        entries = pattern.entries();
        diagonals = new double[pattern.fields()][0];
        current = new boolean[pattern.fields()];
        solvers = IntStream.range(0, pattern.fields())
                .<FieldSolver>mapToObj(
                        field -> isBanded() ? new KeptBand("band." + field) : new Multigrid("multigrid." + field))
                .toList();
    }

    double bytes() {
        return solvers.size()
                * (isBanded()
                        ? 2 * BandSolver.bytes(ordering.order().length, ordering.width())
                        : ENTRY_BYTES * entries);
    }

    String description() {
        return isBanded()
                ? "band LU, half-width " + ordering.width() + ", "
                        + Netlib.lapack().getClass().getSimpleName()
                : "GMRES with algebraic multigrid";
    }

    /** Returns whether the approximation is the solution. */
    boolean isExactFor(Equations equations) {
        return solvers.size() == 1
                && solvers.get(0).isExact()
                && current[0]
                && equations.distant().isEmpty();
    }

    void update(Equations equations) {
        if (Arrays.equals(free, equations.free())) {
            blocks = blocks.stream().map(block -> block.in(equations)).toList();
        } else {
            free = equations.free().clone();
            Arrays.fill(diagonals, new double[0]);
            blocks = IntStream.range(0, solvers.size())
                    .mapToObj(field -> FieldBlock.of(equations, field, ordering.order()))
                    .toList();
            side = new double[ordering.order().length];
            part = new double[side.length];
        }
        for (FieldBlock block : blocks) {
            current[block.field()] = false;
            if (diagonals[block.field()].length == 0 || !(block.change(diagonals[block.field()]) <= DRIFT)) {
                update(block);
            }
        }
    }

    void solve(double[] rightHandSide, double[] solution) {
        for (int field = solvers.size() - 1; field >= 0; field--) {
            blocks.get(field).gather(rightHandSide, solution, side);
            solvers.get(field).solve(side, part);
            blocks.get(field).scatter(part, solution);
        }
    }

    /** Drops whatever comes from earlier matrices. */
    void renew() {
        blocks.stream().filter(block -> !current[block.field()]).forEach(this::update);
        solvers.forEach(FieldSolver::renew);
    }

    void commit() {
        Arrays.fill(diagonals, new double[0]);
        solvers.forEach(FieldSolver::commit);
    }

    @Override
    public void save(Archive archive) {
        solvers.forEach(solver -> solver.save(archive));
    }

    @Override
    public void restore(Archive archive) {
        solvers.forEach(solver -> solver.restore(archive));
    }

    private void update(FieldBlock block) {
        solvers.get(block.field()).update(block);
        diagonals[block.field()] = Parallel.setAll(new double[block.count()], block::diagonal);
        current[block.field()] = true;
    }

    private boolean isBanded() {
        int size = ordering.order().length;
        double width = ordering.width();
        return (width <= WIDEST || width * width * size < FEW_FLOPS)
                && BandSolver.bytes(size, ordering.width()) <= BAND_BYTES;
    }
}
