package fe2.solver.loads;

import fe2.law.Field;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import fe2.model.values.Span;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes up for a heat capacity C that changes in time. The nodes store C (T - 0 °C), but only C dT/dt is heat that must flow, so each gains
 * dC/dt (T - 0 °C). Its part at the temperature of the step's start is integrated exactly, and so a body without flows keeps that.
 */
final class ChangingCapacity implements Term.Prescribed {
    private final Load capacity;
    private final int[] nodes;
    private final Site[] sites;
    private final double[] volumes;
    private final double pouredAt;
    private final Supply.Account account;
    private double[] slopes = {};
    private double rate;

    /** Takes the capacity of a unit volume, and what it is multiplied by at each of some nodes. */
    ChangingCapacity(
            Load capacity, int[] nodes, Site[] sites, double[] volumes, double pouredAt, Supply.Account account) {
        this.capacity = capacity;
        this.nodes = nodes;
        this.sites = sites;
        this.volumes = volumes;
        this.pouredAt = pouredAt;
        this.account = account;
    }

    @Override
    public void addLosses(double[] values, Moment moment, double[] losses) {
        slopes = changes(Span.at(moment));
        rate = account.spread(nodes, gains(slopes, values), -1, losses);
    }

    @Override
    public void addSlopes(FieldMatrix matrix) {
        IntStream.range(0, nodes.length).forEach(i -> matrix.add(unknown(i), unknown(i), -slopes[i]));
    }

    @Override
    public void addFlows(double[] correction, Totals.Flows flows) {
        flows.add(
                account.total(),
                account.field(),
                rate
                        + IntStream.range(0, nodes.length)
                                .mapToDouble(i -> slopes[i] * correction[unknown(i)])
                                .sum());
    }

    @Override
    public void addSupply(double[] start, Span span, double[] amounts) {
        amounts[account.total()] += account.spread(nodes, gains(changes(span), start), 1, amounts);
    }

    /** Its gains follow the slope of the capacity, which jumps at a kink. */
    @Override
    public boolean jumpsAt(double time) {
        Moment after = Moment.after(time);
        return Stream.of(sites)
                .limit(capacity.variesInSpace() ? sites.length : 1)
                .anyMatch(site ->
                        after.isPast(capacity.nextEvent(Moment.before(time).probe(), after.probe(), site)));
    }

    /** A jump at the start of a span belongs to it, unless the concrete was poured with the new value. */
    private double[] changes(Span span) {
        double probe = span.first().probe();
        Moment before = Moment.before(span.first().time());
        Moment since = before.isPast(pouredAt) ? before : span.first();
        return Parallel.setAll(
                new double[nodes.length],
                i -> volumes[i]
                        * (span.isInstant()
                                ? capacity.over(probe, probe, sites[i]).slope().middle()
                                : capacity.at(span.last(), sites[i]) - capacity.at(since, sites[i])));
    }

    private double[] gains(double[] changes, double[] values) {
        return Parallel.setAll(new double[nodes.length], i -> changes[i] * (values[unknown(i)] - Field.ZERO_CELSIUS));
    }

    private int unknown(int index) {
        return account.numbering().of(nodes[index], account.field());
    }
}
