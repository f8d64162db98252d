package fe2.model.mesh;

/** Where the nodes of second-order elements lie besides the corners, in Gmsh's order. Each is the middle of some corners. */
final class Middles {
    private static final int[][] LINE = {{0, 1}};
    private static final int[][] TRIANGLE = {{0, 1}, {1, 2}, {2, 0}};
    private static final int[][] QUADRILATERAL = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 1, 2, 3}};
    private static final int[][] TETRAHEDRON = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {2, 3}, {1, 3}};
    private static final int[][] HEXAHEDRON = {
        {0, 1},
        {0, 3},
        {0, 4},
        {1, 2},
        {1, 5},
        {2, 3},
        {2, 6},
        {3, 7},
        {4, 5},
        {4, 7},
        {5, 6},
        {6, 7},
        {0, 1, 2, 3},
        {0, 1, 5, 4},
        {0, 3, 7, 4},
        {1, 2, 6, 5},
        {2, 3, 7, 6},
        {4, 5, 6, 7},
        {0, 1, 2, 3, 4, 5, 6, 7}
    };
    private static final int[][] WEDGE = {
        {0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}, {3, 4}, {3, 5}, {4, 5}, {0, 1, 4, 3}, {0, 2, 5, 3}, {1, 2, 5, 4}
    };
    private static final int[][] PYRAMID = {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 4}, {2, 3}, {2, 4}, {3, 4}, {0, 1, 2, 3}
    };

    private Middles() {}

    /** Returns the corners between which a node lies that is no corner itself. */
    static int[] of(Shape shape, int node) {
        int[][] all =
                switch (shape) {
                    case POINT, LINE -> LINE;
                    case TRIANGLE -> TRIANGLE;
                    case QUADRILATERAL -> QUADRILATERAL;
                    case TETRAHEDRON -> TETRAHEDRON;
                    case HEXAHEDRON -> HEXAHEDRON;
                    case WEDGE -> WEDGE;
                    case PYRAMID -> PYRAMID;
                };
        return all[node - shape.cornerCount()];
    }
}
