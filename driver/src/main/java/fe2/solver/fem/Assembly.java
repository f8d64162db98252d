package fe2.solver.fem;

import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import fe2.rve.PointFluxes;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.algebra.SparseRows;
import fe2.solver.response.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The weak form of conduction: node a loses -∫ ∇N_a · f, and the slope of that against node b is
 * ∫ ∇N_a · (K ∇N_b - ∂f/∂u N_b).
 *
 * <p>Each thread owns a block of nodes and adds only to their rows, element by element in a fixed order. The sums
 * need no locks, and are the same on any number of cores. Fields are numbered as by the element's own law.
 */
final class Assembly {
    /** The elements that a thread takes at once, and the fewest nodes in a block. */
    private static final int PIECE = 128;

    private final Element[] elements;
    private final IntegrationPoints points;
    private final PointGroups groups;

    private final Numbering numbering;
    private final int nodes;
    private final int blockSize;
    /** For each block of nodes, the elements that touch it. */
    private final int[][] touching;
    /** For each element and each pair of its nodes, where the block of the second lies in the rows of the first. */
    private final int[][] offsets;

    Assembly(Mesh mesh, IntegrationPoints points, PointGroups groups, NodePattern pattern) {
        this.points = points;
        this.groups = groups;
        elements = mesh.elements().toArray(Element[]::new);

        numbering = pattern.numbering();
        nodes = mesh.nodes();
        // An element on the edge of a block is visited twice, so blocks are as large as still keeps all cores busy.
        blockSize = Math.max(PIECE, 1 + nodes / (4 * Runtime.getRuntime().availableProcessors()));
        List<IntStream.Builder> blocks = Stream.generate(IntStream::builder)
                .limit((nodes + blockSize - 1) / blockSize)
                .toList();
        for (int e = 0; e < elements.length; e++) {
            int element = e;
            Arrays.stream(elements[e].nodes())
                    .map(node -> node / blockSize)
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
        Parallel.ranges(elements.length, PIECE, (first, end) -> {
            double[] state = new double[4];
            for (int element = first; element < end; element++) {
                for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                    interpolate(unknowns, element, point, state);
                }
            }
        });
    }

    /** Puts the value of one of a law's fields at a point into an array, and then the gradient that drives it. */
    private void stateAt(double[] unknowns, int element, int point, int ofLaw, double[] state) {
        int field = groups.fieldsOf(element)[ofLaw];
        double[] atRest = groups.gradientAtRest(element, ofLaw);
        int[] own = elements[element].nodes();
        double[] shape = shapeAt(element, point);
        double[] gradients = points.gradients[element];
        int at = 3 * own.length * (point - points.first[element]);
        // Differences from the first node make the gradient of a uniform field exactly zero.
        double base = unknowns[numbering.of(own[0], field)];
        double value = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int a = 1; a < own.length; a++) {
            double difference = unknowns[numbering.of(own[a], field)] - base;
            value += shape[a] * difference;
            x += gradients[at + 3 * a] * difference;
            y += gradients[at + 3 * a + 1] * difference;
            z += gradients[at + 3 * a + 2] * difference;
        }
        state[0] = base + value;
        state[1] = x - atRest[0];
        state[2] = y - atRest[1];
        state[3] = z - atRest[2];
    }

    /** Returns a field's flux at a point, moved along its tangents from the last evaluation to some unknowns. */
    double[] fluxAt(double[] unknowns, int element, int point, int field) {
        PointSet set = groups.setsAt(point)[field];
        int index = groups.indexOf[point];
        double[] flux = new double[3];
        double[] state = new double[4];
        Arrays.setAll(flux, axis -> set.fluxes().flux(index, axis));
        int[] fields = groups.fieldsOf(element);
        for (int other = 0; other < fields.length; other++) {
            stateAt(unknowns, element, point, other, state);
            // A softened suction has no slope to follow.
            double change = groups.wasSoftened() ? 0 : state[0] - set.states().value(index, other);
            for (int i = 0; i < 3; i++) {
                flux[i] += set.fluxes().sensitivity(index, other, i) * change;
                for (int j = 0; j < 3 && other == field; j++) {
                    flux[i] -= set.fluxes().conductivity(index, i, j)
                            * (state[1 + j] - set.states().gradient(index, j));
                }
            }
        }
        return flux;
    }

    void addOutflow(double[] outflow) {
        Parallel.ranges(nodes, blockSize, (first, end) -> {
            for (int element : touching[first / blockSize]) {
                int fields = groups.fieldsOf(element).length;
                for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                    for (int field = 0; field < fields; field++) {
                        addOutflow(outflow, element, point, field, first, end);
                    }
                }
            }
        });
    }

    void addSlopes(SparseRows matrix) {
        Parallel.ranges(nodes, blockSize, (first, end) -> {
            for (int element : touching[first / blockSize]) {
                int fields = groups.fieldsOf(element).length;
                for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                    for (int field = 0; field < fields; field++) {
                        addSlopes(matrix, element, point, field, first, end);
                    }
                }
            }
        });
    }

    private void interpolate(double[] unknowns, int element, int point, double[] state) {
        PointSet[] sets = groups.setsAt(point);
        int index = groups.indexOf[point];
        int[] fields = groups.fieldsOf(element);
        for (int field = 0; field < fields.length; field++) {
            stateAt(unknowns, element, point, field, state);
            for (PointSet set : sets) {
                set.states().setValue(index, field, groups.suction.seen(sets[field].field(), state[0]));
            }
            for (int axis = 0; axis < 3; axis++) {
                sets[field].states().setGradient(index, axis, state[1 + axis]);
            }
        }
    }

    private void addOutflow(double[] outflow, int element, int point, int field, int first, int end) {
        int[] own = elements[element].nodes();
        double[] gradients = points.gradients[element];
        PointFluxes answer = groups.setsAt(point)[field].fluxes();
        int index = groups.indexOf[point];
        int ofCase = groups.fieldsOf(element)[field];
        double x = points.volume[point] * answer.flux(index, 0);
        double y = points.volume[point] * answer.flux(index, 1);
        double z = points.volume[point] * answer.flux(index, 2);
        for (int a = 0, at = 3 * own.length * (point - points.first[element]); a < own.length; a++, at += 3) {
            if (own[a] >= first && own[a] < end) {
                outflow[numbering.of(own[a], ofCase)] -=
                        gradients[at] * x + gradients[at + 1] * y + gradients[at + 2] * z;
            }
        }
    }

    private void addSlopes(SparseRows matrix, int element, int point, int field, int first, int end) {
        int[] own = elements[element].nodes();
        double[] shape = shapeAt(element, point);
        double[] gradients = points.gradients[element];
        int[] pairs = offsets[element];
        double[] entries = matrix.value();
        PointFluxes answer = groups.setsAt(point)[field].fluxes();
        int index = groups.indexOf[point];
        int at = 3 * own.length * (point - points.first[element]);
        double volume = points.volume[point];
        double xx = volume * answer.conductivity(index, 0, 0);
        double yy = volume * answer.conductivity(index, 1, 1);
        double zz = volume * answer.conductivity(index, 2, 2);
        double xy = volume * answer.conductivity(index, 0, 1);
        double xz = volume * answer.conductivity(index, 0, 2);
        double yz = volume * answer.conductivity(index, 1, 2);
        int[] fields = groups.fieldsOf(element);
        for (int other = 0; other < fields.length; other++) {
            PointSet ofOther = groups.setsAt(point)[other];
            double seen = volume
                    * groups.suction.slope(ofOther.field(), ofOther.states().value(index, other));
            double sx = seen * answer.sensitivity(index, other, 0);
            double sy = seen * answer.sensitivity(index, other, 1);
            double sz = seen * answer.sensitivity(index, other, 2);
            if (other != field && sx == 0 && sy == 0 && sz == 0) {
                continue;
            }
            double conducts = other == field ? 1 : 0;
            for (int a = 0; a < own.length; a++) {
                if (own[a] < first || own[a] >= end) {
                    continue;
                }
                double x = gradients[at + 3 * a];
                double y = gradients[at + 3 * a + 1];
                double z = gradients[at + 3 * a + 2];
                double kx = conducts * (x * xx + y * xy + z * xz);
                double ky = conducts * (x * xy + y * yy + z * yz);
                double kz = conducts * (x * xz + y * yz + z * zz);
                double carried = x * sx + y * sy + z * sz;
                int row = matrix.start()[numbering.of(own[a], fields[field])] + fields[other];
                for (int b = 0; b < own.length; b++) {
                    entries[row + pairs[a * own.length + b]] += kx * gradients[at + 3 * b]
                            + ky * gradients[at + 3 * b + 1]
                            + kz * gradients[at + 3 * b + 2]
                            - carried * shape[b];
                }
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
