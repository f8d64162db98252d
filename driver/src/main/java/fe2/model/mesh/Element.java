package fe2.model.mesh;

import java.util.Arrays;

/** A cell of a mesh, or a piece of its boundary. */
public record Element(ElementType type, int[] nodes) {
    /** Returns an element on some of the nodes of this one, which are given by their places in it. */
    public Element part(ElementType other, int[] places) {
        return new Element(other, Arrays.stream(places).map(node -> nodes[node]).toArray());
    }

    public Element mirrored() {
        return part(type, type.mirrored());
    }
}
