package fe2.solver.fem;

import fe2.law.Field;
import fe2.model.Gravity;
import fe2.model.Material;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.Numbering;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The weak form of conduction, for the batch that a thread works on: node a loses -∫ ∇N_a · f, and the slope of that
 * against node b is ∫ ∇N_a · (K ∇N_b - ∂f/∂u N_b). Each of f, K and ∂f/∂u is turned into reference coordinates and
 * weighted by its point's volume. The sums over the points are then products with the matrices of the {@link
 * ReferenceElement}.
 */
final class Assembly {
    final BatchPoints points;
    final Optional<Transmissibilities> transmissibilities;

    private final BatchGeometry geometry;
    private final ReferenceElement reference;
    private final BatchMemory memory;
    private final Numbering numbering;

    /** For each field, the fields that its conductivity depends on. */
    private final List<Set<Field>> dependences;

    private final int[] vector;
    private final ElementMatrices matrices;
    private final int outflow;

    /** The fields of the law that are conducted here. One that flows along {@link EdgeFlows edges} is not. */
    private final int[] conducted;

    Assembly(
            BatchPoints points,
            Material material,
            Numbering numbering,
            Optional<Transmissibilities> transmissibilities) {
        this.transmissibilities = transmissibilities;
        conducted = IntStream.range(0, points.fields.size())
                .filter(field -> transmissibilities.isEmpty() || points.fields.get(field) != Gravity.FIELD)
                .toArray();
        this.points = points;
        this.numbering = numbering;
        geometry = points.geometry;
        reference = geometry.reference;
        memory = points.memory;
        dependences = points.fields.stream()
                .map(field -> points.fields.stream()
                        .filter(other -> material.realizations().stream()
                                .anyMatch(rve ->
                                        rve.conductivity(field).variables().contains(other.value())))
                        .collect(Collectors.toSet()))
                .toList();
        vector = memory.slotRows(3);

        outflow = memory.memberRows(reference.outflow.length);
        matrices = new ElementMatrices(geometry);
    }

    void addOutflow(double[] losses) {
        int count = points.batch().count();
        for (int field : conducted) {
            geometry.pullVector(points.fluxes[field], vector);
            memory.multiply(reference.outflow, vector[0], outflow);
            for (int a = 0; a < reference.nodes; a++) {
                for (int m = 0; m < count; m++) {
                    losses[numbering.of(geometry.node(m, a), points.numberOf[field])] -=
                            memory.numbers[outflow + a * memory.width + m];
                }
            }
        }
    }

    void addSlopes(char[] offsets, FieldMatrix matrix) {
        int[] entries = new int[9];
        for (int field : conducted) {
            for (int ij = 0; ij < entries.length; ij++) {
                entries[ij] = points.conductivityRow(field, ij / 3, ij % 3);
            }
            matrices.conduct(entries);
            for (int other = 0; other < points.numberOf.length; other++) {
                boolean carries = dependences.get(field).contains(points.fields.get(other));
                if (carries) {
                    carry(field, other);
                }
                if (carries || other == field) {
                    matrices.scatter(
                            other == field,
                            carries,
                            offsets,
                            matrix.pattern(),
                            matrix.block(points.numberOf[field], points.numberOf[other]));
                }
            }
        }
    }

    private void carry(int field, int other) {
        geometry.pullVector(
                new int[] {
                    points.sensitivityRow(field, other, 0),
                    points.sensitivityRow(field, other, 1),
                    points.sensitivityRow(field, other, 2)
                },
                vector);

        matrices.carry(vector[0]);
    }
}
