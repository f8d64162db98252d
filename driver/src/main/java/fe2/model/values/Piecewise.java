package fe2.model.values;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Loads that follow each other. The first holds from the beginning. */
public final class Piecewise implements Load {
    /** The digits in which two values may differ by rounding. */
    private static final double NOISE = 1e-13;

    /** A value that starts at {@code from}, and blends linearly from what held before over {@code ramp}. */
    public record Period(double from, double ramp, Load value) {}

    /** A load from its start on. It is joined if it starts at the value of the one before it. */
    private record Piece(double start, Load load, boolean joined) {}

    private final List<Piece> pieces;
    private final double[] starts;
    private final boolean inSpace;

    private Piecewise(List<Piece> pieces) {
        this.pieces = List.copyOf(pieces);
        starts = pieces.stream().mapToDouble(Piece::start).toArray();
        inSpace = Load.super.variesInSpace();
    }

    /** Takes stages in the order of their starts. One that starts within the ramp of another blends from that blend. */
    public static Load of(List<Period> stages) {
        List<Piece> pieces = new ArrayList<>(List.of(new Piece(Double.NEGATIVE_INFINITY, stages.get(0).value, false)));
        for (Period stage : stages.subList(1, stages.size())) {
            int running = pieces.size() - 1;
            while (pieces.get(running).start > stage.from) {
                running--;
            }
            Load before = new Piecewise(pieces.subList(running, pieces.size()));
            pieces.subList(running + 1, pieces.size()).clear();
            if (stage.ramp > 0) {
                double[] ends = {stage.from, stage.from + stage.ramp};
                pieces.add(new Piece(
                        stage.from,
                        Composite.of(
                                Operator.PLUS,
                                Composite.product(new Polyline(ends, new double[] {1, 0}), before),
                                Composite.product(new Polyline(ends, new double[] {0, 1}), stage.value)),
                        true));
            }
            pieces.add(new Piece(stage.from + stage.ramp, stage.value, stage.ramp > 0));
        }
        return new Piecewise(pieces);
    }

    /** Returns a load that is zero from a time on. */
    public static Load until(double end, Load load) {
        return between(Double.NEGATIVE_INFINITY, end, load);
    }

    /** Returns whether two loads have the same value at a time. Of those that vary in space, this cannot be told. */
    static boolean meet(Load one, Load other, double time) {
        double from = Moment.before(time).probe();
        double to = Moment.after(time).probe();
        Interval first = one.over(from, to, Locus.EVERYWHERE).value();
        return !one.variesInSpace()
                && !other.variesInSpace()
                && first.grown(NOISE * first.magnitude())
                        .plus(other.over(from, to, Locus.EVERYWHERE).value().times(-1))
                        .holds(0);
    }

    @Override
    public double at(Moment moment, Site site) {
        return pieces.get(indexAt(moment.probe())).load.at(moment, site);
    }

    @Override
    public Enclosure over(double from, double to, Locus where) {
        return IntStream.rangeClosed(indexAt(from), indexAt(to))
                .mapToObj(i -> pieces.get(i)
                        .load
                        .over(i == 0 ? from : Math.max(from, starts[i]), Math.min(to, endOf(i)), where))
                .reduce(Enclosure::hull)
                .orElseThrow();
    }

    @Override
    public List<Load> operands() {
        return pieces.stream().map(Piece::load).toList();
    }

    @Override
    public boolean variesInTime() {
        return pieces.size() > 1 || pieces.get(0).load.variesInTime();
    }

    @Override
    public boolean variesInSpace() {
        return inSpace;
    }

    @Override
    public double nextEvent(double from, double to, Locus where) {
        int index = indexAt(from);
        return Math.min(endOf(index), pieces.get(index).load.nextEvent(from, Math.min(to, endOf(index)), where));
    }

    @Override
    public boolean jumpsAt(double time, Locus where) {
        int before = indexAt(Moment.before(time).probe());
        int after = indexAt(Moment.after(time).probe());
        Piece piece = pieces.get(after);
        return (before == after || (piece.joined && after == before + 1))
                ? piece.load.jumpsAt(time, where)
                : !meet(pieces.get(before).load, piece.load, time);
    }

    @Override
    public double longestStep(double from, double to) {
        return pieces.get(indexAt(from)).load.longestStep(from, to);
    }

    @Override
    public Load pruned(double from, double to, Locus where) {
        return indexAt(from) == indexAt(to) ? pieces.get(indexAt(from)).load.pruned(from, to, where) : this;
    }

    @Override
    public List<Summand> summands() {
        List<Summand> parts = IntStream.range(0, inSpace ? starts.length : 0)
                .boxed()
                .flatMap(i -> Summand.scaled(
                        pieces.get(i).load,
                        factor -> between(i == 0 ? Double.NEGATIVE_INFINITY : starts[i], endOf(i), factor),
                        false)
                        .stream())
                .toList();
        return inSpace && Summand.areApart(parts) ? parts : Summand.whole(this);
    }

    private static Load between(double start, double end, Load load) {
        return new Piecewise(List.of(
                new Piece(Double.NEGATIVE_INFINITY, Constant.ZERO, false),
                new Piece(start, load, false),
                new Piece(end, Constant.ZERO, false)));
    }

    /** Returns the last piece that has started by a time. */
    private int indexAt(double time) {
        return Math.max(0, Polyline.firstAfter(starts, time) - 1);
    }

    private double endOf(int piece) {
        return piece + 1 < starts.length ? starts[piece + 1] : Double.POSITIVE_INFINITY;
    }
}
