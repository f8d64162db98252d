package fe2.solver.loads;

import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import fe2.model.values.Span;
import fe2.model.values.Summand;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An inflow or a source that the case prescribes. Each node gets its share of the integral over the faces or the elements around it. */
final class Supply implements Term.Prescribed {
    /** A step comes back to its moments and its integrals. */
    private static final int SPANS_KEPT = 5;

    /** Where the gains of a field are booked, with the sign that they have in their total. */
    record Account(Numbering numbering, int field, int total, int sign) {
        /** Adds a multiple of the gains of some nodes to their unknowns, and returns the sum of those gains. */
        double spread(int[] nodes, double[] gains, double factor, double[] sums) {
            IntStream.range(0, nodes.length).forEach(i -> sums[numbering.of(nodes[i], field)] += factor * gains[i]);
            return Arrays.stream(gains).sum();
        }
    }

    private final List<Summand> summands;
    private final Discretization.Extent extent;
    private final double[] weights;
    private final Account account;

    /** The shares of each factor that does not vary in time, while it counts. */
    private final Map<Integer, double[]> shares = new HashMap<>();

    private final Map<Span, double[]> kept = new LinkedHashMap<>();
    private double rate;

    /** Takes what the share of each node of the extent is multiplied by. */
    Supply(Load density, Discretization.Extent extent, double[] weights, Account account) {
        summands = density.summands();
        this.extent = extent;
        this.weights = weights;
        this.account = account;
    }

    @Override
    public void addLosses(double[] values, Moment moment, double[] losses) {
        rate = account.spread(extent.nodes(), gains(Span.at(moment)), -1, losses);
    }

    @Override
    public void addSlopes(FieldMatrix slopes) {
        // It does not depend on the values.
    }

    @Override
    public void addFlows(double[] correction, Totals.Flows flows) {
        flows.add(account.total, account.field, account.sign * rate);
    }

    @Override
    public void addSupply(double[] start, Span span, double[] amounts) {
        amounts[account.total] += account.sign * account.spread(extent.nodes(), gains(span), 1, amounts);
    }

    private double[] gains(Span span) {
        double[] gains = kept.computeIfAbsent(span, this::integrate);
        if (kept.size() > SPANS_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return gains;
    }

    private double[] integrate(Span span) {
        double[] gains = new double[weights.length];
        for (int number = 0; number < summands.size(); number++) {
            Load spatial = summands.get(number).spatial();
            double factor =
                    spatial.variesInTime() ? 1 : span.of(summands.get(number).temporal(), Site.ORIGIN);
            if (factor != 0) {
                double[] own = spatial.variesInTime()
                        ? extent.shares(spatial, span)
                        : shares.computeIfAbsent(number, key -> extent.shares(spatial, Span.at(span.last())));
                Parallel.setAll(gains, i -> gains[i] + factor * weights[i] * own[i]);
            } else if (shares.size() > SPANS_KEPT) {
                shares.remove(number);
            }
        }
        return gains;
    }
}
