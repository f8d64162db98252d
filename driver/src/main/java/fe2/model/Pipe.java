package fe2.model;

import fe2.base.text.Place;
import fe2.law.Field;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Cooling water that runs through the body, in one circuit or in one for each lift.
 *
 * @param resistance between the water and the pipe's outer surface, in m K/W
 * @param flow through each circuit, in kg/s
 * @param duration for how long it runs in each circuit
 */
public record Pipe(
        String name,
        List<Circuit> circuits,
        double radius,
        double resistance,
        Load flow,
        double duration,
        Load inlet,
        Place place) {
    /** The field on which pipes act. */
    public static final Field FIELD = Field.TEMPERATURE;

    /** The specific heat of water, in J/(kg K). */
    private static final double WATER = 4186;

    /**
     * A short piece of a pipe.
     *
     * @param around the elements on a ring round the pipe's surface
     * @param share how much of that ring is in the body: a half on a plane of symmetry
     * @param lift the one whose pour embeds it
     */
    public record Station(double[] position, double[] direction, double length, int[] around, double share, int lift) {}

    /**
     * One way from an inlet to an outlet.
     *
     * @param legs the straight parts, each by its two ends. In 2D, they run along z
     * @param start when its first piece is embedded, and the water starts
     * @param embedded the pour from which the duration counts
     */
    public record Circuit(List<double[][]> legs, List<Station> stations, Site inlet, double start, double embedded) {}

    /** Returns the heat that the water of a circuit carries off for each kelvin that it warms, in W/K. */
    public double capacityRate(Circuit circuit, Moment moment) {
        return moment.isPast(circuit.start) && !moment.isPast(circuit.embedded + duration)
                ? WATER * flow.at(moment, circuit.inlet)
                : 0;
    }

    /** Returns when its circuits are shut. */
    DoubleStream ends() {
        return circuits.stream().mapToDouble(circuit -> circuit.embedded + duration);
    }

    /** Returns the temperature of the mixed water of all circuits when they take some heat, or NaN if none flows. */
    public double outlet(Moment moment, double heat) {
        double rate = circuits.stream()
                .mapToDouble(circuit -> capacityRate(circuit, moment))
                .sum();
        double brought = circuits.stream()
                .mapToDouble(circuit -> capacityRate(circuit, moment) * inlet.at(moment, circuit.inlet))
                .sum();
        return rate > 0 ? (brought + heat) / rate : Double.NaN;
    }
}
