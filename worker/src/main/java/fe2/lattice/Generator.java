package fe2.lattice;

/** A recipe for the mesostructure of a material. The same cell and seed always give the same lattice. */
public interface Generator {
    /**
     * Fills a periodic cell with two or three edges.
     *
     * @throws IllegalArgumentException if the recipe does not fit the cell
     */
    Tessellation generate(double[] cell, long seed);

    /** Returns the smallest distance between the points that are triangulated, in m. */
    double spacing();
}
