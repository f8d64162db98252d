package fe2.random;

import fe2.RingMesh;
import fe2.model.mesh.ElementType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mesh of a random case: a slab from x = 1 to 2 with the regions "near" and "far", which leans so that its elements are obtuse.
 *
 * @param lean how far it moves along x for each metre along y
 */
record Body(ElementType type, int cells, double lean, boolean revolved) {
    static final double HEIGHT = RingMesh.ANGLE;
    private static final double DEPTH = 0.5;

    /** The far-off part has tags that are higher by this. */
    private static final int OFFSET = 10_000_000;

    static Body draw(SplittableRandom random) {
        List<ElementType> types = RingMesh.types()
                .filter(type -> type.shape().dimension() == 2 || type.order() == 1 || random.nextInt(4) == 0)
                .toList();
        ElementType type = types.get(random.nextInt(types.size()));
        boolean flat = type.shape().dimension() == 2;
        return new Body(
                type,
                flat && type.order() == 1 ? 4 : 2,
                random.nextBoolean() ? 0 : random.nextDouble(-0.8, 0.8),
                flat && random.nextInt(6) == 0);
    }

    int dimension() {
        return type.shape().dimension();
    }

    /** Returns what the case must say of it beside its file. */
    String keys() {
        return revolved ? ", axisymmetric: true" : "";
    }

    /** Returns a point by its shares of the slab's width and height. */
    double[] point(double across, double up) {
        return new double[] {1 + across + lean * HEIGHT * up, HEIGHT * up, dimension() == 3 ? 0.37 * DEPTH : 0};
    }

    /** Returns the volume of a region between two heights. */
    double volume(boolean far, double low, double high) {
        return high <= low ? 0 : 0.5 * (high - low) * around((far ? 1.75 : 1.25) + lean * (low + high) / 2);
    }

    /** Returns the area of the boundary "inner" above a height. */
    double innerArea(double low) {
        return (HEIGHT - low) * Math.hypot(1, lean) * around(1 + lean * (low + HEIGHT) / 2);
    }

    /** Returns the file in Gmsh's format. */
    String mesh(Wording wording) {
        String[] parts = RingMesh.mapped(type, cells, at -> new double[] {at[0] + lean * at[1], at[1], at[2]})
                .split("\\$Nodes\n\\d+\n|\\$EndNodes\n\\$Elements\n\\d+\n|\\$EndElements\n", -1);
        List<String> nodes = new ArrayList<>();
        List<String> elements = new ArrayList<>();
        for (int copy = 0; copy < (wording.farPart() ? 2 : 1); copy++) {
            boolean isFarPart = copy == 1;
            parts[1].lines().forEach(line -> nodes.add(node(line.split(" ", -1), isFarPart, wording)));
            parts[2].lines()
                    .map(line -> line.split(" ", -1))
                    .filter(words -> !isFarPart || Integer.parseInt(words[3]) > 2)
                    .forEach(words -> elements.add(element(words, isFarPart, wording)));
        }
        if (wording.renumbered()) {
            Collections.shuffle(nodes, new Random(1));
            Collections.shuffle(elements, new Random(2));
        }
        String names = wording.farPart()
                ? parts[0].replace("Names\n4\n", "Names\n5\n" + dimension() + " 5 \"apart\"\n")
                : parts[0];
        return names + "$Nodes\n" + nodes.size() + "\n" + String.join("\n", nodes) + "\n$EndNodes\n$Elements\n"
                + elements.size() + "\n"
                + IntStream.range(0, elements.size())
                        .mapToObj(i -> i + 1 + " " + elements.get(i) + "\n")
                        .collect(Collectors.joining())
                + "$EndElements\n";
    }

    private double around(double radius) {
        return revolved ? 2 * Math.PI * radius : dimension() == 3 ? DEPTH : 1;
    }

    private static String node(String[] words, boolean isFarPart, Wording wording) {
        double[] at = wording.turn(
                Double.parseDouble(words[1]) + (isFarPart ? 4 : 0),
                Double.parseDouble(words[2]),
                Double.parseDouble(words[3]));
        return tag(words[0], isFarPart, wording)
                + Arrays.stream(at)
                        .mapToObj(x -> " " + x * (wording.otherUnits() ? 1000 : 1))
                        .collect(Collectors.joining());
    }

    private static String element(String[] words, boolean isFarPart, Wording wording) {
        return words[1] + " 2 " + (isFarPart ? "5" : words[3]) + " 1"
                + Stream.of(words)
                        .skip(5)
                        .map(word -> " " + tag(word, isFarPart, wording))
                        .collect(Collectors.joining());
    }

    private static long tag(String word, boolean isFarPart, Wording wording) {
        long tag = Long.parseLong(word) + (isFarPart ? OFFSET : 0);
        return wording.renumbered() ? 1 + tag * 7_654_321 % 20_000_003 : tag;
    }
}
