package fe2.model.values;

import java.util.stream.DoubleStream;

/** Takes the value or the integral of one load at many sites. What the sites have in common is worked out once. */
public final class TimeRule {
    /** A period that is absurdly short for the span must not take for ever. */
    private static final double SHORTEST_SHARE = 1e-6;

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
        if (span.isInstant()) {
            return load.at(span.first(), site);
        }
        double sum = 0;
        for (int cut = 1; cut < cuts.length; cut++) {
            for (double time = cuts[cut - 1]; time < cuts[cut]; ) {
                double end = load.variesInSpace() ? endOfPiece(load, time, cuts[cut], site) : cuts[cut];
                sum += GaussRule.integral(inside -> load.at(Moment.within(inside), site), time, end);
                time = end;
            }
        }
        return sum;
    }

    private static double endOfPiece(Load load, double from, double to, Locus where) {
        double after = Moment.after(from).probe();
        return after >= to ? to : Math.min(to, load.nextEvent(after, to, where));
    }
}
