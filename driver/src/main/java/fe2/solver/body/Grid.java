package fe2.solver.body;

import fe2.lattice.Points;
import fe2.model.mesh.Element;
import java.util.List;

/**
 * Nodes and cells.
 *
 * @param position three coordinates for each node
 * @param materialOf the material of each cell
 * @param liftOf the lift of each cell
 */
public record Grid(int dimension, double[] position, List<Element> cells, int[] materialOf, int[] liftOf) {
    public int nodes() {
        return position.length / 3;
    }

    /** Returns a node's position for a message. */
    public String placeOf(int node) {
        return Points.text(Points.at(position, node), dimension) + " m";
    }
}
