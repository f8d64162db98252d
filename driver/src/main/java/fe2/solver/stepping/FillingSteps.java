package fe2.solver.stepping;

import fe2.base.files.Attempt;
import java.util.List;

/**
 * Error-controlled steps where pores fill. A node stops taking in water the moment that it is full. A second-order
 * scheme would carry its earlier rate on, and then press the excess out again with a pressure that never was. So such a
 * step is taken with backward Euler, and so is the next, which would start from that rate.
 */
record FillingSteps(TransientSystem system, Saturation pores, Newton newton, double tolerance) implements Scheme {
    @Override
    public Attempt step(Start start, double time) {
        TimeLevel from = start.smooth(system);
        Start smoothed = new Start(from, start.predictor(), false);
        List<double[]> earlier = start.predictor().solutions();
        if (earlier.size() > 1 && !pores.fills(earlier.get(earlier.size() - 2), from.unknowns())) {
            Attempt smooth = new TrBdf2(system, newton, tolerance).step(smoothed, time);
            if (smooth.step().samples().stream().noneMatch(sample -> pores.fills(from.unknowns(), sample.unknowns()))) {
                return smooth;
            }
        }
        Attempt plain = new BackwardEuler(system, newton).step(smoothed, time);
        // The trapezoidal rule would have given so much more.
        double[] defect = Linear.times(
                (time - from.time()) / 2, Linear.plus(plain.step().end().rates(), -1, from.rates()));
        return new Attempt(
                plain.step(), plain.last(), plain.last().error(defect, plain.step(), tolerance), plain.predictor());
    }
}
