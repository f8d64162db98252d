package fe2.model.values;

/** A negative cosine, which is at its minimum at time zero unless the phase, in periods, moves it. */
public record Cosine(double min, double max, double period, double phase) implements Load {
    @Override
    public double at(Moment moment, Site site) {
        return (min + max) / 2 - (max - min) / 2 * StrictMath.cos(angle(moment.time()));
    }

    @Override
    public Enclosure over(double from, double to, Locus where) {
        return new Enclosure(new Interval(angle(from), angle(to)), Interval.of(2 * Math.PI / period), Interval.ZERO)
                .cos()
                .times(Enclosure.level(Interval.of((min - max) / 2)))
                .plus(Enclosure.level(Interval.of((min + max) / 2)));
    }

    @Override
    public boolean variesInTime() {
        return min != max;
    }

    @Override
    public double longestStep(double from, double to) {
        return min == max ? Double.POSITIVE_INFINITY : period / 12;
    }

    @Override
    public double integral(double from, double to, Site site) {
        double mean = (min + max) / 2;
        return mean * (to - from)
                + (at(Moment.within((from + to) / 2), site) - mean)
                        * period
                        / Math.PI
                        * StrictMath.sin(Math.PI * (to - from) / period);
    }

    private double angle(double time) {
        return 2 * Math.PI * (time / period + phase);
    }
}
