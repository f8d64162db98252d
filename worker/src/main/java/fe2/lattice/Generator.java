package fe2.lattice;

import java.io.Serializable;

/** A recipe for the mesostructure of a material. The same cell and seed always give the same lattice. */
public interface Generator extends Serializable {
    /**
     * Fills a periodic cell with two or three edges, none below {@link #smallestCell()}.
     *
     * @throws IllegalArgumentException if the recipe does not fit the cell
     */
    Tessellation generate(double[] cell, long seed);

    /** Returns the smallest distance between the points that are triangulated, in m. */
    double spacing();

    /** Returns the shortest edge of a cell in which a point is not the neighbour of its own images. */
    double smallestCell();
}
