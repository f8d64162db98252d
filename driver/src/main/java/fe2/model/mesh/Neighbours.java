package fe2.model.mesh;

import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The elements at each node of a mesh, and across each face. */
public final class Neighbours {
    /** What lies across a face on the surface. */
    public static final int NONE = -1;

    private static final int PIECE = 4096;

    private final Mesh mesh;
    private final int[] start;
    private final int[] elements;

    Neighbours(Mesh mesh) {
        this.mesh = mesh;
        start = new int[mesh.nodes() + 1];
        mesh.elements().forEach(element -> Arrays.stream(element.nodes()).forEach(node -> start[node + 1]++));
        Arrays.parallelPrefix(start, Math::addExact);
        elements = new int[start[mesh.nodes()]];
        int[] next = start.clone();
        for (int element = 0; element < mesh.elements().size(); element++) {
            for (int node : mesh.elements().get(element).nodes()) {
                elements[next[node]++] = element;
            }
        }
    }

    public IntStream at(int node) {
        return Arrays.stream(elements, start[node], start[node + 1]);
    }

    public void forEachAt(int node, IntConsumer action) {
        for (int at = start[node]; at < start[node + 1]; at++) {
            action.accept(elements[at]);
        }
    }

    /** Returns the element that shares a face of another, which is given by that one's own numbers for its nodes. */
    public int across(int element, int[] face) {
        int[] own = mesh.elements().get(element).nodes();
        for (int at = start[own[face[0]]]; at < start[own[face[0]] + 1]; at++) {
            int shared = 1;
            while (elements[at] != element && shared < face.length && has(elements[at], own[face[shared]])) {
                shared++;
            }
            if (shared == face.length) {
                return elements[at];
            }
        }
        return NONE;
    }

    /** Returns the elements that have all of some nodes. */
    public int[] containing(int[] nodes) {
        return at(nodes[0])
                .filter(element -> Arrays.stream(nodes).allMatch(node -> has(element, node)))
                .toArray();
    }

    /** Returns the graph that joins the nodes that share an element, with each one's neighbours in rising order. */
    public Graph couplings() {
        int[] starts = new int[mesh.nodes() + 1];
        int[][] pieces = new int[(mesh.nodes() + PIECE - 1) / PIECE][];
        Arrays.parallelSetAll(
                pieces, piece -> couplings(piece * PIECE, Math.min(mesh.nodes(), (piece + 1) * PIECE), starts));
        Arrays.parallelPrefix(starts, Math::addExact);
        int[] adjacent = new int[starts[mesh.nodes()]];
        IntStream.range(0, pieces.length)
                .forEach(piece ->
                        System.arraycopy(pieces[piece], 0, adjacent, starts[piece * PIECE], pieces[piece].length));
        return new Graph(starts, adjacent);
    }

    /** Returns the neighbours of a range of nodes, and leaves the count of each one's after its place. */
    private int[] couplings(int first, int end, int[] counts) {
        int[] found = new int
                [Arrays.stream(elements, start[first], start[end])
                        .map(element -> mesh.elements().get(element).nodes().length)
                        .sum()];
        // Its last bit stays set, or the set would look for its end whenever a bit is cleared.
        BitSet seen = new BitSet();
        seen.set(mesh.nodes());
        int filled = 0;
        for (int node = first; node < end; node++) {
            int own = filled;
            for (int at = start[node]; at < start[node + 1]; at++) {
                for (int other : mesh.elements().get(elements[at]).nodes()) {
                    if (other != node && !seen.get(other)) {
                        seen.set(other);
                        found[filled++] = other;
                    }
                }
            }
            Arrays.stream(found, own, filled).forEach(seen::clear);
            Arrays.sort(found, own, filled);
            counts[node + 1] = filled - own;
        }
        return Arrays.copyOf(found, filled);
    }

    private boolean has(int element, int node) {
        return Arrays.binarySearch(elements, start[node], start[node + 1], element) >= 0;
    }
}
