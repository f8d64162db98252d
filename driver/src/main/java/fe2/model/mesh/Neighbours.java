package fe2.model.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The elements at each node of a mesh, and across each face. */
public final class Neighbours {
    /** What lies across a face on the surface. */
    public static final int NONE = -1;

    private final Mesh mesh;
    private final int[] start;
    private final int[] elements;

    public Neighbours(Mesh mesh) {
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

    private boolean has(int element, int node) {
        return Arrays.binarySearch(elements, start[node], start[node + 1], element) >= 0;
    }
}
