package fe2.model.mesh;

import java.util.OptionalDouble;

/**
 * How a 2D mesh stands for a body. A 3D mesh is {@link #PLAIN}.
 *
 * @param thickness the depth of a slice, or the angle 2π if the section is revolved
 * @param revolved whether the body is the section turned round the y axis, so that every size grows with the radius x
 * @param level the y of a section that its file has in the x-z plane, and whose z has become y
 */
public record Embedding(double thickness, boolean revolved, OptionalDouble level) {
    public static final Embedding PLAIN = new Embedding(1, false, OptionalDouble.empty());
    public static final Embedding REVOLVED = new Embedding(2 * Math.PI, true, OptionalDouble.empty());

    public Embedding turnedAt(double y) {
        return new Embedding(thickness, revolved, OptionalDouble.of(y));
    }

    /** Turns the points of the mesh's file, or of another file of that model, as the mesh was turned. */
    public void turn(double[] position) {
        for (int at = 0; level.isPresent() && at < position.length; at += 3) {
            double y = position[at + 1];
            position[at + 1] = position[at + 2];
            position[at + 2] = level.getAsDouble() - y;
        }
    }
}
