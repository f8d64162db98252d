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
    public Attempt step(TimeLevel start, Predictor predictor, double time, boolean nearShortest) {
        List<double[]> earlier = predictor.solutions();
        if (earlier.size() > 1 && !pores.fills(earlier.get(earlier.size() - 2), start.unknowns())) {
            Attempt smooth = new TrBdf2(system, newton, tolerance).step(start, predictor, time, nearShortest);
            if (smooth.samples().stream().noneMatch(sample -> pores.fills(start.unknowns(), sample.unknowns()))) {
                return smooth;
            }
        }
        Attempt plain = new BackwardEuler(system, newton).step(start, predictor, time, nearShortest);
        double[] defect =
                Linear.times((time - start.time()) / 2, Linear.plus(plain.end().rates(), -1, start.rates()));
        return new Attempt(
                plain.end(),
                plain.samples(),
                pores.size(system.errorOf(defect, tolerance / 100), plain.end(), tolerance / 100) / tolerance,
                plain.predictor());
    }
}
