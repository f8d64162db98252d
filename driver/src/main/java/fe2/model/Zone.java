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

    /** The rows of the lattice tables whose column "phase" holds the phase's name. */
    record Labelled(BitSet conduits, BitSet nodes) implements Zone {
        @Override
        public IntPredicate members(Lattice lattice, Parameter.Site site, SplittableRandom random) {
            return site == Parameter.Site.CONDUIT ? conduits::get : nodes::get;
        }
    }
}
