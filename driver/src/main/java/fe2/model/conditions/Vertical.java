package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.lattice.Points;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Which way is up. A case that states its gravity has thereby said so for all its parts. */
public record Vertical(int dimension, Optional<double[]> stated, Findings findings) {
    private static final double EARTH = 9.81;

    /** The cosine of a quarter of a degree. */
    private static final double PLUMB = 0.99999;

    /** Reads the key "up" of a part of the case. */
    public Up up(Entry entry) {
        Optional<Up> ofGravity = pull().map(pull -> {
            int axis = IntStream.range(0, dimension)
                    .boxed()
                    .max(Comparator.comparingDouble(each -> Math.abs(pull[each])))
                    .orElseThrow();
            return new Up(axis, pull[axis] > 0 ? -1 : 1);
        });
        Up up = entry.find("up")
                .map(axis -> new Up(axis.axis(dimension), 1))
                .or(() -> ofGravity)
                .orElse(new Up(1, 1));
        pull().filter(pull -> -up.heightOf(pull) < PLUMB * Points.length(pull))
                .ifPresent(pull -> findings.warn(
                        entry.place(),
                        "this takes " + (up.sign() < 0 ? "-" : "") + "xyz".charAt(up.axis())
                                + " for up, but gravity is " + Points.text(pull, dimension)
                                + "; check 'up', or turn the mesh so that gravity lies along an axis"));
        return up;
    }

    /** Returns whether a part of a 3D case only takes y for want of anything else. */
    public boolean isGuessed(Entry entry) {
        return dimension == 3 && !entry.has("up") && pull().isEmpty();
    }

    /** Returns the size of gravity. */
    public double acceleration() {
        return pull().map(Points::length).orElse(EARTH);
    }

    private Optional<double[]> pull() {
        return stated.filter(vector -> Points.length(vector) > 0);
    }
}
