package fe2.solver.fem;

import fe2.model.Case;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.simd.Pool;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Parallel;
import fe2.solver.algebra.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The elements of a mesh in batches of neighbours, and the ways to visit them on all cores. */
final class ElementBatches {
    /**
     * A thread takes a strip of batches at once. There are about so many strips, but one of fewer batches would not
     * repay the handover.
     */
    private static final int STRIPS = 128;

    private static final int SHORTEST_STRIP = 20;
    private static final int LONGEST_STRIP = 64;

    private final List<ElementBatch> batches = new ArrayList<>();
    private final int strip;
    private final Schedule schedule;

    ElementBatches(Case model, NodePattern pattern) {
        this(model.mesh(), model.materialOf(), model.construction().liftOf(), pattern);
    }

    /** Follows the pattern's order of the nodes, in which neighbours are close. */
    ElementBatches(Mesh mesh, int[] materialOf, int[] liftOf, NodePattern pattern) {
        List<Element> elements = mesh.elements();
        Neighbours neighbours = mesh.neighbours();
        int materials = 1 + Arrays.stream(materialOf).max().orElse(0);
        Map<Integer, IntStream.Builder> byKind = new TreeMap<>();
        BitSet taken = new BitSet();
        Arrays.stream(pattern.ordering().order())
                .forEach(node -> neighbours.forEachAt(node, e -> {
                    if (!taken.get(e)) {
                        taken.set(e);
                        int kind = (liftOf[e] * materials + materialOf[e]) * ElementType.values().length
                                + elements.get(e).type().ordinal();
                        byKind.computeIfAbsent(kind, key -> IntStream.builder()).add(e);
                    }
                }));
        byKind.values().forEach(kind -> cut(kind.build().toArray(), elements, materialOf, liftOf));
        strip = Math.max(SHORTEST_STRIP, Math.min(LONGEST_STRIP, batches.size() / STRIPS));
        int[] stripOf = new int[elements.size()];
        batches.forEach(batch -> Arrays.stream(batch.elements()).forEach(e -> stripOf[e] = batch.number() / strip));
        schedule = new Schedule(strips(), number -> {
            BitSet touched = new BitSet();
            visit(
                    number,
                    batch -> Arrays.stream(batch.nodes())
                            .forEach(node -> neighbours.forEachAt(node, e -> touched.set(stripOf[e]))));
            return touched;
        });
    }

    List<ElementBatch> all() {
        return Collections.unmodifiableList(batches);
    }

    int count() {
        return batches.size();
    }

    /** Visits all batches, for work that each has to itself. */
    void forEach(Consumer<ElementBatch> action) {
        Parallel.pieces(strips(), number -> visit(number, action));
    }

    /**
     * Visits all batches, for work that adds to their nodes. Those that share a node take turns, always in the same
     * order.
     */
    void inTurn(Consumer<ElementBatch> action) {
        schedule.run(number -> visit(number, action));
    }

    /** Returns what lends each thread a workspace for the type and the material of a batch. */
    <W> Function<ElementBatch, Pool<W>> pools(Function<ElementBatch, W> maker) {
        Map<List<Object>, Pool<W>> byKind = new HashMap<>();
        List<Pool<W>> pools = batches.stream()
                .map(batch -> byKind.computeIfAbsent(
                        List.of(batch.type(), batch.material()), kind -> new Pool<>(() -> maker.apply(batch))))
                .toList();
        return batch -> pools.get(batch.number());
    }

    private int strips() {
        return (batches.size() + strip - 1) / strip;
    }

    private void visit(int number, Consumer<ElementBatch> action) {
        batches.subList(number * strip, Math.min(batches.size(), (number + 1) * strip))
                .forEach(action);
    }

    private void cut(int[] alike, List<Element> elements, int[] materialOf, int[] liftOf) {
        ElementType type = elements.get(alike[0]).type();
        int width = ElementBatch.width(type);
        for (int first = 0; first < alike.length; first += width) {
            int[] members = Arrays.copyOfRange(alike, first, Math.min(alike.length, first + width));
            int[] nodes = new int[width * type.nodeCount()];
            for (int m = 0; m < width; m++) {
                int[] own =
                        elements.get(members[Math.min(m, members.length - 1)]).nodes();
                for (int corner = 0; corner < own.length; corner++) {
                    nodes[corner * width + m] = own[corner];
                }
            }
            batches.add(new ElementBatch(batches.size(), type, materialOf[alike[0]], liftOf[alike[0]], members, nodes));
        }
    }
}
