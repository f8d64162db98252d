package fe2.solver.stepping;

import fe2.base.state.Archive;
import java.util.Arrays;
import java.util.PrimitiveIterator;

/**
 * How far a run has come.
 *
 * @param nextStep the length that the last step asks of the next
 */
public record Progress(double time, double nextStep, Stepper.Counts counts) {
    private static final String KEY = "step";

    public static Progress savedIn(Archive archive) {
        PrimitiveIterator.OfDouble saved = Arrays.stream(archive.get(KEY)).iterator();
        double time = saved.nextDouble();
        double nextStep = saved.nextDouble();
        long steps = (long) saved.nextDouble();
        long rejected = (long) saved.nextDouble();
        long newtonIterations = (long) saved.nextDouble();
        return new Progress(time, nextStep, new Stepper.Counts(steps, rejected, newtonIterations));
    }

    void save(Archive archive) {
        archive.put(KEY, time, nextStep, (double) counts.steps(), (double) counts.rejected(), (double)
                counts.newtonIterations());
    }
}
