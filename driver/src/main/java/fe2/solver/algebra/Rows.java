package fe2.solver.algebra;

/** A square sparse matrix, however it is stored. Several threads may read it at once. */
interface Rows {
    /** The rows that are worth handing to another thread. */
    int PIECE = 2048;

    int count();

    /** Replaces the entries of a row by those of one of this matrix. The diagonal comes first. */
    void read(int number, Row into);

    /** What is done with one row after another. */
    interface Visitor {
        void at(int number, Row row);
    }

    /** Visits all rows, on all cores. */
    default void forEach(Visitor visitor) {
        Parallel.ranges(count(), PIECE, (first, end) -> {
            Row row = new Row();
            for (int number = first; number < end; number++) {
                read(number, row);
                visitor.at(number, row);
            }
        });
    }
}
