package fe2.model.values;

/** The times over which a load is integrated, or the one moment at which it is taken. */
public record Span(Moment first, Moment last) {
    public static Span at(Moment moment) {
        return new Span(moment, moment);
    }

    public static Span between(double from, double to) {
        return new Span(Moment.after(from), Moment.before(to));
    }

    public boolean isInstant() {
        return first.equals(last);
    }

    /** Returns the value or the integral of a load. */
    public double of(Load load, Site site) {
        return isInstant() ? load.at(first, site) : load.integral(first.time(), last.time(), site);
    }
}
