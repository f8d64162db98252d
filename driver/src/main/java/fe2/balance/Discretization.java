package fe2.balance;

import fe2.algebra.NodePattern;
import fe2.algebra.SparseRows;
import fe2.response.PointStorage;
import fe2.state.Resumable;
import java.util.List;
import java.util.Optional;

/** A body as nodes with volumes, and the conduction between them. Unknown {@code node * fields + field} is a value. */
public interface Discretization extends Resumable {
    /**
     * The nodes that store one material.
     *
     * @param sourceVolumes the volumes by which a source is multiplied
     */
    record Volumes(int material, int[] nodes, double[] volumes, double[] sourceVolumes, PointStorage storage) {}

    /** The nodes of a boundary, and the area that each stands for. */
    record Surface(int[] nodes, double[] areas) {}

    /** The weights that interpolate at a point from nodes, and the material there. */
    record Sample(int[] nodes, double[] weights, int material) {}

    /** Returns the nodes and the cells between them, for pictures. */
    Grid grid();

    NodePattern pattern();

    List<Volumes> volumes();

    Surface surface(String boundary);

    Optional<Sample> sample(double[] point);

    /** Returns what each unknown loses by conduction in a second, or throws a {@link StepFailure}. */
    double[] outflow(double[] unknowns);

    /** Fills a matrix with the slopes of the last outflow. */
    void slopes(SparseRows matrix);

    /** Returns three components of a field's flux for each cell, at unknowns close to those of the last outflow. */
    double[] cellFlux(int field, double[] unknowns);

    /** Returns whether the outflows since the last commit can be trusted. If not, they have been mended. */
    default boolean confirm() {
        return true;
    }

    default void commit() {}

    default void rollBack() {}
}
