package fe2.solver.body;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.formula.Formula;
import fe2.lattice.Points;
import fe2.model.Rve;
import fe2.model.values.Load;
import fe2.model.values.Site;
import fe2.model.values.Span;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.response.PointStorage;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A body as nodes with volumes, and the conduction between them. */
public interface Discretization extends Resumable {
    /**
     * The nodes that store one material of one lift.
     *
     * @param sourceVolumes the volumes by which a source is multiplied
     * @param weights gives each node its number of a formula of the RVE's control volumes
     */
    record Volumes(
            int material,
            int lift,
            Rve rve,
            int[] nodes,
            double[] volumes,
            double[] sourceVolumes,
            Function<Formula, double[]> weights) {}

    /** Some faces or elements, over which a density can be integrated. */
    interface Extent {
        int[] nodes();

        /** Returns the share of each node: the integral of its shape function times the density's value or integral in time. */
        double[] shares(Load density, Span span);
    }

    /**
     * A point of a quadrature: the weights that interpolate there from nodes, and the area or length that it stands
     * for.
     */
    record Spot(int[] nodes, double[] weights, double size, Site site) {
        public Spot(int node, double size, Site site) {
            this(new int[] {node}, new double[] {1}, size, site);
        }

        /** Returns the nodes that count here, which are the same from either side of an element's border. */
        public IntStream weightedNodes() {
            return IntStream.range(0, nodes.length)
                    .filter(a -> weights[a] > 1e-6)
                    .map(a -> nodes[a]);
        }

        public double interpolate(double[] values, Numbering numbering, int field) {
            double sum = 0;
            for (int a = 0; a < nodes.length; a++) {
                sum += weights[a] * values[numbering.of(nodes[a], field)];
            }
            return sum;
        }

        public void spread(double amount, double[] sums, Numbering numbering, int field) {
            for (int a = 0; a < nodes.length; a++) {
                sums[numbering.of(nodes[a], field)] += weights[a] * amount;
            }
        }

        /** Adds the slopes of a loss that is spread from here, and that depends on the value here. */
        public void addSlope(double slope, FieldMatrix slopes, int field) {
            double[] entries = slopes.block(field, field);
            for (int a = 0; a < nodes.length; a++) {
                for (int b = 0; b < nodes.length; b++) {
                    entries[slopes.pattern().entry(nodes[a], nodes[b])] += slope * weights[a] * weights[b];
                }
            }
        }
    }

    /**
     * A boundary.
     *
     * @param nodes its nodes, at which values are held
     * @param quadrature the points at which an exchange acts. Where they are the nodes, that keeps a film from
     *     overshooting
     * @param extents its faces, by a time of their pour that stands for them all in its condition
     */
    record Surface(List<Spot> nodes, List<Spot> quadrature, Map<Double, Extent> extents) {}

    /** The weights that interpolate at a point from nodes, and the material and the lift there. */
    record Sample(int[] nodes, double[] weights, int material, int lift) {}

    /** Returns the nodes and the cells between them, for pictures. */
    Grid grid();

    NodePattern pattern();

    List<Volumes> volumes();

    /** Returns the storage whose groups are the volumes. */
    PointStorage storage();

    /** Makes the first so many lifts present. */
    default void build(int lifts) {}

    /** Returns where the condition for a field acts now, on the case's boundary of some number. */
    Surface surface(int boundary, int field);

    Extent extent(int material, int lift);

    /** Returns a sample of each lift and each material that has a point, the earliest first. */
    List<Sample> samples(double[] point);

    /** Returns for each node the number of its part of the body, from which nothing of a field can pass to another. */
    default int[] parts(int field) {
        return new int[grid().nodes()];
    }

    /** Returns conduction and whatever else acts inside the body. */
    List<Term> terms();

    /** Returns three components of a field's flux for each cell, at unknowns close to those of the last evaluation. */
    double[] cellFlux(int field, double[] unknowns);

    /** Returns where a node takes given values: at its own place, unless that is outside the body. */
    default double[] siteOf(int node) {
        return Points.at(grid().position(), node);
    }

    default OwnOutflow ownOutflow() {
        return OwnOutflow.UNKNOWN;
    }

    /** Returns whether the evaluations since the last commit can be trusted. If not, they have been mended. */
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

    default void commit() {}

    default void rollBack() {}
}
