package fe2.solver.fem;

import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.lang3.ArrayUtils;

/** The flux of one field in each element, moved along its tangents from the last evaluation to some unknowns. */
final class MeanFluxes {

    private final Numbering numbering;
    private final int field;
    private final double[] change;

    /** For each element, its volume and then the integral of the flux. */
    private final double[] sums;

    MeanFluxes(Conduction conduction, Numbering numbering, int elements, int field, double[] unknowns) {
        this.numbering = numbering;
        this.field = field;
        BatchPoints.Setting last = conduction.lastEvaluation();
        change = Parallel.setAll(new double[unknowns.length], i -> unknowns[i] - last.unknowns()[i]);

        sums = new double[4 * elements];
        conduction.forEachBatch(this::add);
    }

    /** Returns one component of the mean over a range of elements, or zero if they lack the field now. */
    double over(int first, int end, int axis) {
        double volume = 0;
        double flux = 0;
        for (int element = first; element < end; element++) {
            volume += sums[4 * element];
            flux += sums[4 * element + 1 + axis];
        }
        return volume == 0 ? 0 : flux / volume;
    }

    private void add(BatchPoints points) {
        int own = ArrayUtils.indexOf(points.numberOf, field);
        for (int other = 0; own >= 0 && other < points.numberOf.length; other++) {
            int[] moved = points.geometry.interpolate(change, numbering, points.numberOf[other]);
            for (int member = 0; member < points.batch().count(); member++) {
                int at = 4 * points.batch().elements()[member];
                sums[at] = points.geometry.integral(member, slot -> 1);
                for (int axis = 0; axis < 3; axis++) {
                    sums[at + 1 + axis] += points.geometry.integral(member, part(points, own, other, moved, axis));
                }
            }
        }
    }

    /**
     * Returns what the change of one field adds to the flux in each slot. The field's own part includes the flux
     * itself.
     */
    private IntToDoubleFunction part(BatchPoints points, int own, int other, int[] moved, int axis) {
        double[] m = points.memory.numbers;
        return slot -> {
            double flux = (other == own ? points.flux(own, slot, axis) : 0)
                    + points.sensitivity(own, slot, other, axis) * m[moved[0] + slot];
            for (int j = 0; j < 3 && other == own; j++) {
                flux -= points.conductivity(own, slot, axis, j) * m[moved[1 + j] + slot];
            }
            return flux;
        };
    }
}
