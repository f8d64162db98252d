package fe2.model;

import fe2.lattice.Lattice;
import fe2.law.Parameter;
import java.io.Serializable;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** The conduits and control volumes that belong to a phase. */
public interface Zone extends Serializable {
    IntPredicate members(Lattice lattice, Parameter.Site site, SplittableRandom random);

    /** A random share of the sites. */
    record Fraction(double share) implements Zone {
        @Override
        public IntPredicate members(Lattice lattice, Parameter.Site site, SplittableRandom random) {
            double[] draws = random.doubles(site == Parameter.Site.CONDUIT ? lattice.conduits() : lattice.nodes())
                    .toArray();
            return index -> draws[index] < share;
        }
    }

    /** The nodes in a layer across an axis, and the conduits that meet it. The layer repeats with the period. */
    record Layer(int axis, double middle, double thickness, double period) implements Zone {
        @Override
        public IntPredicate members(Lattice lattice, Parameter.Site site, SplittableRandom random) {
            return site == Parameter.Site.CONDUIT
                    ? conduit ->
                            meets(lattice.position()[3 * lattice.from()[conduit] + axis], lattice.span(conduit, axis))
                    : node -> meets(lattice.position()[3 * node + axis], 0);
        }

        private boolean meets(double start, double span) {
            return Math.abs(Math.IEEEremainder(start + span / 2 - middle, period)) <= (thickness + Math.abs(span)) / 2;
        }
    }

    /** The rows of the lattice tables whose column "phase" holds the phase's name. */
    record Labelled(BitSet conduits, BitSet nodes) implements Zone {
        @Override
        public IntPredicate members(Lattice lattice, Parameter.Site site, SplittableRandom random) {
            return site == Parameter.Site.CONDUIT ? conduits::get : nodes::get;
        }
    }
}
