package fe2.model;

/** A value in time. At a jump it has the earlier value, so a step that ends there does not see the jump. */
public interface TimeFunction {
    double at(double time);

    /** Returns the first kink or jump later than a time. */
    default double nextChange(double time) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the longest step that cannot pass over a smooth change unnoticed. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** A value that never changes. */
    record Constant(double value) implements TimeFunction {
        @Override
        public double at(double time) {
            return value;
        }
    }

    /** A negative cosine, which is at its minimum at time zero unless the phase, in periods, moves it. */
    record Cosine(double min, double max, double period, double phase) implements TimeFunction {
        @Override
        public double at(double time) {
            return (min + max) / 2 - (max - min) / 2 * StrictMath.cos(2 * Math.PI * (time / period + phase));
        }

        @Override
        public double longestStep() {
            return period / 12;
        }
    }
}
