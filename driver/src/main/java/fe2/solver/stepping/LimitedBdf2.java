package fe2.solver.stepping;

import fe2.base.files.Attempt;
import fe2.model.values.Moment;
import fe2.model.values.Span;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Error-controlled steps where pores fill and drain. The backward difference of second order is a backward Euler step, from a state to
 * which the mean rates of the last step have been carried on for a while. A node stops taking in water the moment that it is full, so
 * they are carried no further than that: the excess would be pressed out with a pressure that never was. Each step so starts from a state
 * that the pores can hold, and has a solution. It has second order wherever no node fills.
 */
record LimitedBdf2(TransientSystem system, Saturation pores, Newton newton, double tolerance) implements Scheme {
    @Override
    public Attempt step(Start start, double time) {
        TimeLevel from = start.smooth(system);
        double h = time - from.time();
        double carry = carry(start, from, time);
        double[] earlier = carry == 0 ? from.rates() : from.carried();
        List<Moment> ends = List.of(Moment.after(from.time()), Moment.before(time));
        Stage stage = Stage.whole(
                from,
                time,
                h - carry,
                Linear.plus(Scheme.withMissedSupply(system, from, ends, carry, h - carry), carry, earlier));
        Newton.Solution end = newton.solve(stage, start.predictor().guess(time, from, system.scales()));

        // The supply is integrated exactly, so it counts with its last value in the rates that are carried, and has no
        // error.
        double[] growth =
                Linear.plus(system.supply(from, Span.at(ends.get(1))), -1, system.supply(from, Span.at(ends.get(0))));
        double[] mean = Linear.plus(Linear.times(carry / h, plus(earlier, growth)), 1 - carry / h, end.rates());
        double[] first = plus(from.rates(), growth);
        Attempt solved = Attempt.of(
                start,
                stage,
                end,
                new TimeLevel(time, end.unknowns(), end.level(stage).amounts(), end.rates(), mean));

        double[] trapezoid = Linear.times(h / 2, Linear.plus(first, 1, end.rates()));

        double[] defect =
                pores.defect(Linear.plus(trapezoid, -h, end.rates()), Linear.plus(trapezoid, -h, mean), solved.step());
        return new Attempt(
                solved.step(), end.last(), end.last().error(defect, solved.step(), tolerance), solved.predictor());
    }

    /** The error swings as node after node fills, so this aims far below the tolerance, and is slow to forget a rejection. */
    @Override
    public double growth(double error, double calm) {
        return Math.min(1 + 0.05 * calm, 0.6 / Math.sqrt(error));
    }

    /** Returns for how long the rates of the last step count. */
    private double carry(Start start, TimeLevel from, double time) {
        List<double[]> solutions = start.predictor().solutions();
        if (from.carried().length == 0 || solutions.size() < 2) {
            return 0;
        }
        // The rates hold what has run off of a supply, of which no more may be carried on than the step will bring.
        double[] rate = system.supply(from, Span.at(Moment.after(from.time())));
        double[] whole = system.supply(from, Span.between(from.time(), time));
        double h = time - from.time();
        return IntStream.range(0, rate.length == 0 ? 0 : from.unknowns().length)
                .filter(i -> rate[i] > 0)
                .mapToDouble(i -> Math.max(0, whole[i] / rate[i]))
                .reduce(
                        Math.min(
                                h * h / (start.predictor().lastStep() + 2 * h),
                                pores.longestCarry(from, solutions.get(solutions.size() - 2))),
                        Math::min);
    }

    private static double[] plus(double[] rates, double[] supply) {
        return supply.length == 0 ? rates : Linear.plus(rates, 1, supply);
    }
}
