package fe2.model;

import fe2.lattice.Points;
import fe2.model.values.Polyline;
import java.util.List;
import java.util.Map;

/**
 * What is written, and when.
 *
 * @param times rising times at which a step ends and a snapshot is taken
 * @param every the interval of further snapshots, infinite for none
 * @param fastField the probes and profiles at which snapshots also show the fast field
 * @param forces the groups of faces over which the pressure is summed
 */
public record OutputPlan(
        double[] times,
        double every,
        Snapshots snapshots,
        Map<String, double[]> probes,
        List<Profile> profiles,
        List<String> fastField,
        List<String> forces) {

    /** When the fields are written for ParaView. */
    public enum Snapshots {
        NONE,
        SCHEDULED,
        EVERY_STEP
    }

    /** Equally spaced points on a line, with both its ends. */
    public record Profile(String name, double[] from, double[] to, int points) {
        public double[] point(int index) {
            return Points.plus(from, index / (points - 1.0), Points.minus(to, from));
        }
    }

    public OutputPlan withoutFastField() {
        return new OutputPlan(times, every, snapshots, probes, profiles, List.of(), forces);
    }

    /** Steps still end on the times of snapshots, so the history stays as it is. */
    public OutputPlan bare() {
        return new OutputPlan(times, every, Snapshots.NONE, probes, List.of(), List.of(), forces);
    }

    /** Returns the first scheduled time later than the given one. */
    public double next(double time) {
        return Math.min((Math.floor(time / every) + 1) * every, Polyline.firstLater(times, time));
    }
}
