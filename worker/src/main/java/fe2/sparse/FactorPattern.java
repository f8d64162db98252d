package fe2.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The symbolic factorization that all matrices of a lattice share.
 *
 * <p>The factor is a sequence of panels. A panel is a run of columns with the same rows, stored dense and column by
 * column: first the rows of its own columns, then those below. For every row below, the pattern knows the column
 * that it updates in a later panel, and where the rows after it lie in that column.
 */
public final class FactorPattern {
    /** The kernel multiplies blocks of this many rows and columns in registers. */
    static final int TILE = 4;

    private static final int WIDEST = 48;
    /** What it costs to subtract a result from a later panel, in multiply-adds. */
    private static final double SCATTER = 5;

    final int size;
    /** The first column of each panel, and the size at the end. */
    final int[] firstColumn;
    /** Where each panel's entries start, and their number at the end. */
    final int[] firstEntry;
    /** Where each panel's rows start in {@link #rows} and in the two target arrays. */
    final int[] firstRow;

    final int[] rows;
    /** For a panel's row j, the entry at which the column with that number starts. */
    final int[] targetColumn;
    /** For a panel's row j, the place in {@link #offsets} from which its row i &ge; j is found by adding i. */
    final int[] targetList;
    /** Positions of rows within the columns that they update. */
    final int[] offsets;

    private final int[] panelOf;
    private final double flops;

    /** Analyses a graph whose vertices are numbered in order of elimination. */
    public FactorPattern(Graph graph) {
        size = graph.size();
        EliminationTree tree = new EliminationTree(graph);
        flops = tree.flops();
        firstColumn = cheapestPanels(tree, size);
        panelOf = new int[size];
        firstRow = new int[firstColumn.length];
        firstEntry = new int[firstColumn.length];
        for (int panel = 0; panel < panels(); panel++) {
            Arrays.fill(panelOf, firstColumn[panel], firstColumn[panel + 1], panel);
            int height = width(panel) + tree.below(firstColumn[panel + 1] - 1);
            firstRow[panel + 1] = firstRow[panel] + height;
            firstEntry[panel + 1] = Math.addExact(firstEntry[panel], height * width(panel));
        }
        rows = listRows(tree);
        targetColumn = Arrays.stream(rows).map(this::columnStart).toArray();
        targetList = new int[rows.length];
        offsets = listOffsets();
    }

    /** Returns the number of unknowns. */
    public int size() {
        return size;
    }

    /** Returns the room that a factor needs. Tiles may read a little past its end. */
    public int entries() {
        return firstEntry[panels()] + TILE;
    }

    /** Returns an entry within the room of the factor that is not part of it. */
    public int spareEntry() {
        return firstEntry[panels()];
    }

    /** Returns the operations that one factorization needs at least. */
    public double flops() {
        return flops;
    }

    /** Returns where an entry of the matrix lies, which the factor replaces. The two indices may be in any order. */
    public int entry(int i, int j) {
        int column = Math.min(i, j);
        return columnStart(column) + position(Math.max(i, j), panelOf[column]);
    }

    int panels() {
        return firstColumn.length - 1;
    }

    int width(int panel) {
        return firstColumn[panel + 1] - firstColumn[panel];
    }

    int height(int panel) {
        return firstRow[panel + 1] - firstRow[panel];
    }

    private int columnStart(int column) {
        int panel = panelOf[column];
        return firstEntry[panel] + (column - firstColumn[panel]) * height(panel);
    }

    private int position(int row, int panel) {
        return Arrays.binarySearch(rows, firstRow[panel], firstRow[panel + 1], row) - firstRow[panel];
    }

    /** Splits the columns into panels by dynamic programming. A wider panel stores zeros, but scatters less. */
    private static int[] cheapestPanels(EliminationTree tree, int size) {
        double[] cost = new double[size + 1];
        int[] start = new int[size + 1];
        for (int end = 1; end <= size; end++) {
            cost[end] = Double.POSITIVE_INFINITY;
            for (int first = end - 1; first >= Math.max(0, end - WIDEST); first--) {
                if (first < end - 1 && tree.parent(first) >= end) {
                    break;
                }
                double total = cost[first] + panelCost(end - first, tree.below(end - 1));
                if (total < cost[end]) {
                    cost[end] = total;
                    start[end] = first;
                }
            }
        }
        return IntStream.concat(IntStream.iterate(size, end -> end > 0, end -> start[end]), IntStream.of(0))
                .sorted()
                .toArray();
    }

    private static double panelCost(double width, double below) {
        double tiles = Math.ceil(below / TILE);
        double update = TILE * TILE * tiles * (tiles + 1) / 2 * width + SCATTER * below * (below + 1) / 2;
        double entries = width * (below + (width + 1) / 2);
        // Each entry is also cleared, scaled and used in two solves; the constant is the overhead of the loops.
        return update + width * width * (below / 2 + width / 6) + 16 * entries + 100;
    }

    private int[] listRows(EliminationTree tree) {
        int[] all = new int[firstRow[panels()]];
        int[] next = firstRow.clone();
        for (int column = 0; column < size; column++) {
            all[next[panelOf[column]]++] = column;
        }
        tree.forEachEntry((row, column) -> {
            if (column + 1 == firstColumn[panelOf[column] + 1]) {
                all[next[panelOf[column]]++] = row;
            }
        });
        return all;
    }

    private int[] listOffsets() {
        IntStream.Builder all = IntStream.builder();
        int listed = 0;
        for (int panel = 0; panel < panels(); panel++) {
            int first = firstRow[panel];
            for (int j = 0; j < height(panel); j++) {
                int target = panelOf[rows[first + j]];
                if (j > 0 && target == panelOf[rows[first + j - 1]]) {
                    targetList[first + j] = targetList[first + j - 1];
                    continue;
                }
                targetList[first + j] = listed - j;
                for (int i = j; i < height(panel); i++) {
                    all.add(position(rows[first + i], target));
                    listed++;
                }
            }
        }
        return all.build().toArray();
    }
}
