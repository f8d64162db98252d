package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.Gravity;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The pairs of nodes that share an element of some soil. Where soils meet, a pair is an edge of each. */
final class Edges {
    /** For each edge its upper node and then its lower one. The place of a node here is an end. */
    final int[] ends;

    final int[] soil;

    /** How much more pressure the lower end has in still water. */
    final double[] rise;

    /** The ends at each node begin at its start. */
    final int[] start;

    final int[] atNode;

    /** For each batch, the edge of each {@link ReferenceElement#pair} of each member; empty if it has no soil. */
    final int[][] ofBatch;

    private final Geometry geometry;
    private final Soils soils;

    /** While they are found: the last edge of each entry of the pattern plus one, and the same before each edge. */
    private final class Finder {
        final int[] last = new int[geometry.pattern.entries()];
        int[] numbers = new int[4];
        int count;

        int edge(int a, int b, int own) {
            int entry = geometry.pattern.entry(Math.min(a, b), Math.max(a, b));
            int edge = last[entry] - 1;
            while (edge >= 0 && numbers[4 * edge + 2] != own) {
                edge = numbers[4 * edge + 3] - 1;
            }
            if (edge >= 0) {
                return edge;
            }
            numbers = 4 * count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * numbers.length);
            boolean falls = riseOf(a, b, own) >= 0;
            System.arraycopy(new int[] {falls ? a : b, falls ? b : a, own, last[entry]}, 0, numbers, 4 * count, 4);
            last[entry] = ++count;
            return count - 1;
        }
    }

    private final double[][] weights;

    Edges(Geometry geometry, Soils soils) {
        this.geometry = geometry;
        this.soils = soils;
        Case model = geometry.model;
        weights = soils.all.stream()
                .map(own -> model.gravity().gradientAtRest(model.materials().get(own.material()), Gravity.FIELD))
                .toArray(double[][]::new);
        Finder finder = new Finder();
        ofBatch = geometry.batches.all().stream()
                .map(batch -> edgesOf(batch, finder))
                .toArray(int[][]::new);
        ends = IntStream.range(0, 2 * finder.count)
                .map(end -> finder.numbers[4 * (end / 2) + end % 2])
                .toArray();
        soil = IntStream.range(0, finder.count)
                .map(edge -> finder.numbers[4 * edge + 2])
                .toArray();
        rise = IntStream.range(0, finder.count)
                .mapToDouble(edge -> riseOf(ends[2 * edge], ends[2 * edge + 1], soil[edge]))
                .toArray();
        start = new int[geometry.pattern.nodes() + 1];
        Arrays.stream(ends).forEach(node -> start[node + 1]++);
        Arrays.parallelPrefix(start, Integer::sum);
        atNode = new int[ends.length];
        int[] next = start.clone();
        IntStream.range(0, ends.length).forEach(end -> atNode[next[ends[end]]++] = end);
    }

    int count() {
        return soil.length;
    }

    private int[] edgesOf(ElementBatch batch, Finder finder) {
        if (soils.of[batch.elements()[0]] == Soils.NONE) {
            return new int[0];
        }
        int width = ElementBatch.width(batch.type());
        int nodes = batch.type().nodeCount();
        int[] edges = new int[ReferenceElement.pair(nodes, 0) * width];
        for (int m = 0; m < batch.count(); m++) {
            for (int a = 1; a < nodes; a++) {
                for (int b = 0; b < a; b++) {
                    edges[ReferenceElement.pair(a, b) * width + m] = finder.edge(
                            batch.nodes()[a * width + m], batch.nodes()[b * width + m], soils.of[batch.elements()[m]]);
                }
            }
        }
        return edges;
    }

    private double riseOf(int from, int to, int own) {
        double[] position = geometry.mesh.position();
        return Points.dot(weights[own], Points.minus(Points.at(position, to), Points.at(position, from)));
    }
}
