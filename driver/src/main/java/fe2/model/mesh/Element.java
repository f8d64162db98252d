package fe2.model.mesh;

import java.util.Arrays;

/** A cell of a mesh, or a piece of its boundary. */
public record Element(ElementType type, int[] nodes) {
    public Element mirrored() {
        return new Element(
                type, Arrays.stream(type.mirrored()).map(node -> nodes[node]).toArray());
    }
}
