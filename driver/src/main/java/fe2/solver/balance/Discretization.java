package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.SparseRows;
import fe2.solver.response.PointStorage;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A body as nodes with volumes, and the conduction between them. Unknown {@code node * fields + field} is a value. */
public interface Discretization extends Resumable {
    /**
     * The nodes that store one material.
     *
     * @param sourceVolumes the volumes by which a source is multiplied
     */
    record Volumes(int material, int[] nodes, double[] volumes, double[] sourceVolumes) {}

    /** The nodes of a boundary, the area that each stands for, and the points at which a film acts. */
    record Surface(int[] nodes, double[] areas, List<Spot> spots) {
        /** A surface whose films act at its nodes, which keeps them from overshooting. */
        public Surface(int[] nodes, double[] areas) {
            this(
                    nodes,
                    areas,
                    IntStream.range(0, nodes.length)
                            .mapToObj(i -> new Spot(new int[] {nodes[i]}, new double[] {1}, areas[i]))
                            .toList());
        }
    }

    /**
     * A point of a surface's quadrature: the weights that interpolate there from nodes, and the area that it stands
     * for.
     */
    record Spot(int[] nodes, double[] weights, double area) {}

    /** The lowest and the highest value that conduction may give each unknown. */
    record Corridor(double[] low, double[] high) {}

    /** The weights that interpolate at a point from nodes, and the material there. */
    record Sample(int[] nodes, double[] weights, int material) {}

    /** Returns the nodes and the cells between them, for pictures. */
    Grid grid();

    NodePattern pattern();

    List<Volumes> volumes();

    /** Returns the storage whose groups are the volumes. */
    PointStorage storage();

    Surface surface(String boundary);

    Optional<Sample> sample(double[] point);

    /** Returns what each unknown loses by conduction in a second, or throws a {@link StepFailure}. */
    double[] outflow(double[] unknowns, Supplier<Corridor> corridor);

    /** Fills a matrix with the slopes of the last outflow. */
    void slopes(SparseRows matrix);

    /** Returns three components of a field's flux for each cell, at unknowns close to those of the last outflow. */
    double[] cellFlux(int field, double[] unknowns);

    /** Returns whether the outflows since the last commit can be trusted. If not, they have been mended. */
    default boolean confirm() {
        return true;
    }

    /** Returns what judges whether this discretization is fine enough. */
    default List<Monitor> monitors() {
        return List.of();
    }

    /** Returns whether a checkpoint comes from a release that gave the nodes other volumes. */
    default boolean differsFrom(Archive archive) {
        return false;
    }

    /** Keeps conduction inside the corridor from now on, and returns whether that changes anything. */
    default boolean limitOvershoot() {
        return false;
    }

    default void commit() {}

    default void rollBack() {}
}
