package fe2.storage;

import java.io.Serializable;
import java.util.Arrays;

/** An RVE whose control volumes each have their own reactions, at the field values that they all share. */
public final class MemoryRve implements Serializable {
    private static final double VOLUME_SECONDS = 1.4e-7;

    private final StorageLaw law;
    private final double[] shares;

    public MemoryRve(StorageLaw law, double[] volumes) {
        this.law = law;
        double total = Arrays.stream(volumes).sum();
        shares = Arrays.stream(volumes).map(volume -> volume / total).toArray();
    }

    public StorageLaw law() {
        return law;
    }

    /** Returns about how long a usual core takes for one point. */
    public double expectedSeconds() {
        return VOLUME_SECONDS * shares.length;
    }

    /** Returns how many equivalent ages a point carries. */
    public int stateLength() {
        return law.reactions * shares.length;
    }

    /** The memory of one thread. A point's ages lie in a flat state, which is empty while all are zero. */
    public final class Integrator {
        private final StorageEvaluator evaluator = new StorageEvaluator(law, 0, shares.length);
        private final Contents each = new Contents(law, shares.length);
        private final double[][] ages = new double[law.reactions][shares.length];
        private final double[][] values = new double[law.fields + law.inputs][shares.length];

        /** Returns the volume averages at the last exposure's values, after all exposures. */
        public Contents evaluate(double[] state, Exposure[] exposures) {
            Exposure last = exposures[exposures.length - 1];
            Contents means = new Contents(law, last.values()[0].length);
            for (int point = 0; point < last.values()[0].length; point++) {
                age(state, point, exposures, exposures.length - 1);
                evaluator.evaluate(ages, valuesAt(last, point), last.duration(), each);
                means.setMean(point, each, shares);
            }
            return means;
        }

        /** Returns the state after all exposures. */
        public double[] advance(double[] state, Exposure[] exposures) {
            int points = exposures[0].values()[0].length;
            double[] next = new double[points * stateLength()];
            for (int point = 0; point < points; point++) {
                age(state, point, exposures, exposures.length);
                for (int reaction = 0; reaction < ages.length; reaction++) {
                    System.arraycopy(
                            ages[reaction], 0, next, point * stateLength() + reaction * shares.length, shares.length);
                }
            }
            return next;
        }

        /**
         * A checkpoint of the first release lacks the control volumes of layers, which then take the mean age of the
         * others.
         */
        private void age(double[] state, int point, Exposure[] exposures, int count) {
            for (int reaction = 0; reaction < ages.length; reaction++) {
                int kept = state.length / exposures[0].sites() / ages.length;
                System.arraycopy(state, (point * ages.length + reaction) * kept, ages[reaction], 0, kept);
                if (kept < shares.length) {
                    Arrays.fill(
                            ages[reaction],
                            kept,
                            shares.length,
                            Arrays.stream(ages[reaction], 0, kept).average().orElse(0));
                }
            }
            for (int i = 0; i < count; i++) {
                evaluator.age(ages, valuesAt(exposures[i], point), exposures[i].duration());
            }
        }

        private double[][] valuesAt(Exposure exposure, int point) {
            for (int field = 0; field < values.length; field++) {
                Arrays.fill(values[field], exposure.values()[field][point]);
            }
            return values;
        }
    }
}
