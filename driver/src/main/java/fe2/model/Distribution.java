package fe2.model;

import java.util.SplittableRandom;

/** The values that a parameter takes at the sites of a lattice. */
public interface Distribution extends Composition.Source {
    double draw(SplittableRandom random);

    static Distribution constant(double value) {
        return random -> value;
    }

    static Distribution uniform(double min, double max) {
        return random -> min + (max - min) * random.nextDouble();
    }

    /** Takes the coefficient of variation: the standard deviation over the mean. */
    static Distribution normal(double mean, double cov) {
        return random -> mean * (1 + cov * gaussian(random));
    }

    static Distribution lognormal(double mean, double cov) {
        double variance = StrictMath.log1p(cov * cov);
        return random -> mean * StrictMath.exp(Math.sqrt(variance) * gaussian(random) - variance / 2);
    }

    /** Box and Muller's method in strict arithmetic, so that a seed gives the same numbers on every Java version. */
    private static double gaussian(SplittableRandom random) {
        return Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }
}
