package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.lattice.Points;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Which way is up. A case that states its gravity has thereby said so for all its parts. */
public record Vertical(int dimension, Optional<double[]> stated) {
    private static final double EARTH = 9.81;

    /** Reads the key "up" of a part of the case. */
    public int up(Entry entry) {
        return entry.find("up")
                .map(up -> up.axis(dimension))
                .orElseGet(() -> pull().map(pull -> IntStream.range(0, dimension)
                                .boxed()
                                .max(Comparator.comparingDouble(axis -> Math.abs(pull[axis])))
                                .orElseThrow())
                        .orElse(1));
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
