package fe2.fem;

import fe2.algebra.NodePattern;
import fe2.algebra.Parallel;
import fe2.algebra.SparseRows;
import fe2.mesh.Element;
import fe2.mesh.Mesh;
import fe2.response.PointSet;
import fe2.rve.PointFluxes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The weak form of conduction: node a loses -∫ ∇N_a · f, and the slope of that against node b is
 * ∫ ∇N_a · (K ∇N_b - ∂f/∂u N_b).
 *
 * <p>Each thread owns a block of nodes and adds only to their rows, element by element in a fixed order. The sums
 * need no locks, and are the same on any number of cores.
 */
final class Assembly {
    private static final int BLOCK = 512;

    private final Element[] elements;
    private final IntegrationPoints points;
    private final PointGroups groups;
    private final int fields;
    private final int nodes;
    /** For each block of nodes, the elements that touch it. */
    private final int[][] touching;
    /** For each element and each pair of its nodes, where the block of the second lies in the rows of the first. */
    private final int[][] offsets;

    Assembly(Mesh mesh, IntegrationPoints points, PointGroups groups, NodePattern pattern) {
        this.points = points;
        this.groups = groups;
        elements = mesh.elements().toArray(Element[]::new);
        fields = pattern.fields();
        nodes = mesh.nodes();
        List<IntStream.Builder> blocks = Stream.generate(IntStream::builder)
                .limit((nodes + BLOCK - 1) / BLOCK)
                .toList();
        for (int e = 0; e < elements.length; e++) {
            int element = e;
            Arrays.stream(elements[e].nodes())
                    .map(node -> node / BLOCK)
                    .distinct()
                    .forEach(block -> blocks.get(block).add(element));
        }
        touching = blocks.stream().map(block -> block.build().toArray()).toArray(int[][]::new);
        offsets = new int[elements.length][];
        Arrays.parallelSetAll(offsets, e -> {
            int[] own = elements[e].nodes();
            int[] pairs = new int[own.length * own.length];
            Arrays.setAll(pairs, pair -> pattern.offset(own[pair / own.length], own[pair % own.length]));
            return pairs;
        });
    }

    /** Gives every point its values and gradients. */
    void interpolate(double[] unknowns) {
        Parallel.ranges(elements.length, BLOCK, (first, end) -> {
            double[] state = new double[4];
            for (int element = first; element < end; element++) {
                for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                    interpolate(unknowns, element, point, state);
                }
            }
        });
    }

    /** Puts a field's value and then its gradient at a point into an array. */
    void stateAt(double[] unknowns, int element, int point, int field, double[] state) {
        int[] own = elements[element].nodes();
        double[] shape = shapeAt(element, point);
        double[] gradients = points.gradients[element];
        int at = 3 * own.length * (point - points.first[element]);
        // Differences from the first node make the gradient of a uniform field exactly zero.
        double base = unknowns[own[0] * fields + field];
        double value = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int a = 1; a < own.length; a++) {
            double difference = unknowns[own[a] * fields + field] - base;
            value += shape[a] * difference;
            x += gradients[at + 3 * a] * difference;
            y += gradients[at + 3 * a + 1] * difference;
            z += gradients[at + 3 * a + 2] * difference;
        }
        state[0] = base + value;
        state[1] = x;
        state[2] = y;
        state[3] = z;
    }

    double[] outflow() {
        double[] outflow = new double[nodes * fields];
        Parallel.ranges(nodes, BLOCK, (first, end) -> {
            for (int element : touching[first / BLOCK]) {
                for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                    for (int field = 0; field < fields; field++) {
                        addOutflow(outflow, element, point, field, first, end);
                    }
                }
            }
        });
        return outflow;
    }

    void slopes(SparseRows matrix) {
        Parallel.ranges(nodes, BLOCK, (first, end) -> {
            Arrays.fill(matrix.value(), matrix.start()[first * fields], matrix.start()[end * fields], 0);
            for (int element : touching[first / BLOCK]) {
                int[] own = elements[element].nodes();
                for (int a = 0; a < own.length; a++) {
                    for (int point = points.first[element];
                            own[a] >= first && own[a] < end && point < points.first[element + 1];
                            point++) {
                        for (int field = 0; field < fields; field++) {
                            addSlopes(matrix, element, point, a, field);
                        }
                    }
                }
            }
        });
    }

    private void interpolate(double[] unknowns, int element, int point, double[] state) {
        PointSet[] sets = groups.sets[groups.groupOf[point]];
        int index = groups.indexOf[point];
        for (int field = 0; field < fields; field++) {
            stateAt(unknowns, element, point, field, state);
            for (PointSet set : sets) {
                set.states().setValue(index, field, state[0]);
            }
            for (int axis = 0; axis < 3; axis++) {
                sets[field].states().setGradient(index, axis, state[1 + axis]);
            }
        }
    }

    private void addOutflow(double[] outflow, int element, int point, int field, int first, int end) {
        int[] own = elements[element].nodes();
        double[] gradients = points.gradients[element];
        PointFluxes answer = groups.sets[groups.groupOf[point]][field].fluxes();
        int index = groups.indexOf[point];
        double x = points.volume[point] * answer.flux(index, 0);
        double y = points.volume[point] * answer.flux(index, 1);
        double z = points.volume[point] * answer.flux(index, 2);
        for (int a = 0, at = 3 * own.length * (point - points.first[element]); a < own.length; a++, at += 3) {
            if (own[a] >= first && own[a] < end) {
                outflow[own[a] * fields + field] -= gradients[at] * x + gradients[at + 1] * y + gradients[at + 2] * z;
            }
        }
    }

    private void addSlopes(SparseRows matrix, int element, int point, int a, int field) {
        int[] own = elements[element].nodes();
        double[] shape = shapeAt(element, point);
        double[] gradients = points.gradients[element];
        int[] pairs = offsets[element];
        double[] entries = matrix.value();
        PointFluxes answer = groups.sets[groups.groupOf[point]][field].fluxes();
        int index = groups.indexOf[point];
        int at = 3 * own.length * (point - points.first[element]);
        int row = matrix.start()[own[a] * fields + field];
        double x = points.volume[point] * gradients[at + 3 * a];
        double y = points.volume[point] * gradients[at + 3 * a + 1];
        double z = points.volume[point] * gradients[at + 3 * a + 2];
        double kx = x * answer.conductivity(index, 0, 0)
                + y * answer.conductivity(index, 1, 0)
                + z * answer.conductivity(index, 2, 0);
        double ky = x * answer.conductivity(index, 0, 1)
                + y * answer.conductivity(index, 1, 1)
                + z * answer.conductivity(index, 2, 1);
        double kz = x * answer.conductivity(index, 0, 2)
                + y * answer.conductivity(index, 1, 2)
                + z * answer.conductivity(index, 2, 2);
        for (int b = 0; b < own.length; b++) {
            entries[row + pairs[a * own.length + b] + field] +=
                    kx * gradients[at + 3 * b] + ky * gradients[at + 3 * b + 1] + kz * gradients[at + 3 * b + 2];
        }
        for (int other = 0; other < fields; other++) {
            double carried = x * answer.sensitivity(index, other, 0)
                    + y * answer.sensitivity(index, other, 1)
                    + z * answer.sensitivity(index, other, 2);
            for (int b = 0; b < own.length && carried != 0; b++) {
                entries[row + pairs[a * own.length + b] + other] -= carried * shape[b];
            }
        }
    }

    private double[] shapeAt(int element, int point) {
        return elements[element]
                .type()
                .integrationPoints()
                .get(point - points.first[element])
                .values();
    }
}
