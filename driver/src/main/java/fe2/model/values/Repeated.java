package fe2.model.values;

/**
 * One period of a line, over and over. It jumps where its end does not meet its start.
 *
 * @param whole the bounds of a whole period
 */
record Repeated(Polyline cycle, double period, Enclosure whole) implements Load {
    @Override
    public double at(Moment moment, Site site) {
        return cycle.at(moment.time() - shiftAt(moment.probe()));
    }

    @Override
    public Enclosure over(double from, double to, Locus where) {
        double shift = shiftAt(from);
        return to - shift > cycle.last() ? whole : cycle.over(from - shift, to - shift, where);
    }

    @Override
    public boolean variesInTime() {
        return true;
    }

    @Override
    public double nextEvent(double from, double to, Locus where) {
        double shift = shiftAt(from);
        return Math.min(shift + cycle.nextEvent(from - shift, to - shift, where), shift + period + cycle.times()[1]);
    }

    @Override
    public boolean jumpsAt(double time, Locus where) {
        return shiftAt(Moment.before(time).probe())
                        != shiftAt(Moment.after(time).probe())
                && cycle.values()[0] != cycle.at(cycle.last());
    }

    private double shiftAt(double time) {
        return period * Math.floor((time - cycle.times()[0]) / period);
    }
}
