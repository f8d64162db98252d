package fe2.solver.fem;

import fe2.model.mesh.ElementType;
import fe2.simd.RowLoops;

/**
 * Elements of one type, one material and one lift, which are computed together. Point q of member m has the slot q ×
 * width + m. The last member is repeated to fill the width.
 *
 * @param number its place among all batches
 * @param nodes the first node of each member, then the second of each, and so on
 */
record ElementBatch(int number, ElementType type, int material, int lift, int[] elements, int[] nodes) {
    private static final int POINTS = 256;

    static int width(ElementType type) {
        return Math.max(1, POINTS / type.integrationPoints().size() / RowLoops.WIDTH) * RowLoops.WIDTH;
    }

    int count() {
        return elements.length;
    }
}
