package fe2.model.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;

/** Takes the value or the integral of one load at many sites. What the sites have in common is worked out once. */
public final class TimeRule {
    /** A period that is absurdly short for the span must not take for ever. */
    private static final double SHORTEST_SHARE = 1e-6;

    /** This is asked of the rougher of two rules, so the result has more digits. */
    private static final double TOLERANCE = 1e-9;

    private final Span span;

    /** Rising times between which the load has no wave and no pulse, and no event but those of single sites. */
    private final double[] cuts;

    public TimeRule(Load load, Span span, Locus sites) {
        this.span = span;
        double to = span.last().time();
        double shortest = SHORTEST_SHARE * (to - span.first().time());
        DoubleStream.Builder times = DoubleStream.builder().add(span.first().time());
        for (double time = span.first().time(); time < to; ) {
            double event = endOfPiece(load, time, to, sites);
            double after = Moment.after(time).probe();
            time = Math.min(event, after + Math.max(shortest, load.longestStep(after, event)));
            times.add(time);
        }
        cuts = times.build().toArray();
    }

    public Span span() {
        return span;
    }

    /** Takes the load, or what {@link Load#pruned} leaves of it. */
    public double of(Load load, Site site) {
        return span.isInstant()
                ? load.at(span.first(), site)
                : of(
                        load,
                        load.variesInSpace() ? List.of(site) : List.of(),
                        moment -> new double[] {load.at(moment, site)},
                        () -> TOLERANCE)[0];
    }

    /**
     * Integrates a function of the time that is smooth except at the events that the load has at some places.
     *
     * @param tolerance relative to the result
     */
    public double[] of(Load load, List<Locus> places, Function<Moment, double[]> function, DoubleSupplier tolerance) {
        List<double[]> pieces = new ArrayList<>();
        for (int cut = 1; cut < cuts.length; cut++) {
            for (double time = cuts[cut - 1]; time < cuts[cut]; ) {
                double end = cuts[cut];
                for (Locus place : places) {
                    end = endOfPiece(load, time, end, place);
                }
                pieces.add(new GaussRule(function).integral(time, end, tolerance));
                time = end;
            }
        }
        return pieces.stream().reduce(MathArrays::ebeAdd).orElseThrow();
    }

    private static double endOfPiece(Load load, double from, double to, Locus where) {
        double after = Moment.after(from).probe();
        return after >= to ? to : Math.min(to, load.nextEvent(after, to, where));
    }
}
