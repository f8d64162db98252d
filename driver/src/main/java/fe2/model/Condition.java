package fe2.model;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** What holds for one field on one boundary. */
public sealed interface Condition {
    /** Returns the quantity that varies in time. */
    TimeFunction load();

    /** A condition that prescribes the field. */
    sealed interface Prescribed extends Condition {
        /** Returns the value at each node, given three coordinates for each. */
        IntToDoubleFunction valuesAt(double time, double[] position);
    }

    /** A condition that prescribes the flux density out of the body, as a linear function of the field. */
    sealed interface Exchange extends Condition {
        DoubleUnaryOperator outflowAt(double time);

        /** Returns the slope of the outflow against the field. */
        double transfer();
    }

    /** The same value all over the boundary. */
    record Value(TimeFunction load) implements Prescribed {
        @Override
        public IntToDoubleFunction valuesAt(double time, double[] position) {
            double value = load.at(time);
            return node -> value;
        }
    }

    /**
     * Hydrostatic pressure below a water level, and none above it.
     *
     * @param up the vertical axis
     * @param unitWeight density times gravity
     */
    record Reservoir(TimeFunction load, int up, double unitWeight) implements Prescribed {
        @Override
        public IntToDoubleFunction valuesAt(double time, double[] position) {
            double level = load.at(time);
            return node -> unitWeight * Math.max(0, level - position[3 * node + up]);
        }
    }

    /** A flux density into the body. */
    record Inflow(TimeFunction load) implements Exchange {
        @Override
        public DoubleUnaryOperator outflowAt(double time) {
            double inflow = load.at(time);
            return value -> -inflow;
        }

        @Override
        public double transfer() {
            return 0;
        }
    }

    /** An outflow in proportion to the excess over an ambient value. */
    record Film(TimeFunction load, double transfer) implements Exchange {
        @Override
        public DoubleUnaryOperator outflowAt(double time) {
            double ambient = load.at(time);
            return value -> transfer * (value - ambient);
        }
    }
}
