package fe2.solver.fem;

import fe2.base.state.RunFailure;
import fe2.model.mesh.Mesh;
import fe2.rve.PointFluxes;
import fe2.simd.Pool;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.NodePattern;
import java.util.function.Function;

/** The matrices of the batch that a thread works on: ∫ ∇N_a · (K ∇N_b - s N_b) for a tensor K and a vector s at each point. */
final class ElementMatrices {
    private final BatchGeometry geometry;
    private final ReferenceElement reference;
    private final BatchMemory memory;
    private final int[] tensor;
    private final int conducted;
    private final int carried;
    private final int zeros;

    /** Where the row of one node of each member starts in the matrix. */
    private final int[] rows;

    ElementMatrices(BatchGeometry geometry) {
        this.geometry = geometry;
        reference = geometry.reference;
        memory = geometry.memory;
        tensor = memory.slotRows(PointFluxes.TENSOR);
        conducted = memory.memberRows(reference.conducted.length);
        carried = memory.memberRows(reference.carried.length);
        zeros = memory.memberRows(1);
        rows = new int[memory.width];
    }

    /** Returns the matrix of a mesh with a conductivity of one. */
    static FieldMatrix laplacian(Mesh mesh) {
        NodePattern pattern = new NodePattern(mesh.neighbours().couplings(), 1);
        FieldMatrix matrix = new FieldMatrix(pattern);
        int[] alike = new int[mesh.elements().size()];
        ElementBatches batches = new ElementBatches(mesh, alike, alike, pattern);
        Function<ElementBatch, Pool<ElementMatrices>> workspaces =
                batches.pools(batch -> new ElementMatrices(new BatchGeometry(mesh, batch)));
        batches.inTurn(batch -> workspaces.apply(batch).run(matrices -> {
            matrices.geometry.load(batch);
            matrices.conduct(matrices.geometry.identity());
            matrices.scatter(true, false, offsets(batch, pattern), pattern, matrix.block(0, 0));
        }));
        return matrix;
    }

    /** Returns how far into the row of each node of each member its entry for each other node lies. */
    static char[] offsets(ElementBatch batch, NodePattern pattern) {
        int nodes = batch.type().nodeCount();
        int width = ElementBatch.width(batch.type());
        char[] offsets = new char[nodes * nodes * width];
        for (int m = 0; m < batch.count(); m++) {
            for (int a = 0; a < nodes; a++) {
                int node = batch.nodes()[a * width + m];
                for (int b = 0; b < nodes; b++) {
                    int offset = pattern.entry(node, batch.nodes()[b * width + m]) - pattern.start(node);
                    if (offset > Character.MAX_VALUE) {
                        throw new RunFailure("a node of the mesh has more than 65,535 neighbours");
                    }
                    offsets[(a * nodes + b) * width + m] = (char) offset;
                }
            }
        }
        return offsets;
    }

    /** Takes the rows of the nine entries of K. */
    void conduct(int[] entries) {
        geometry.pullTensor(entries, tensor);
        memory.multiply(reference.conducted, tensor[0], conducted);
    }

    /** Takes the first row of s, which is in reference coordinates and weighted. */
    void carry(int vector) {
        memory.multiply(reference.carried, vector, carried);
    }

    /** Adds the part of K, the part of s, or both to the entries of a matrix. */
    void scatter(boolean conducts, boolean carries, char[] offsets, NodePattern pattern, double[] entries) {
        double[] numbers = memory.numbers;
        int count = geometry.batch().count();
        int width = memory.width;
        for (int a = 0; a < reference.nodes; a++) {
            for (int m = 0; m < count; m++) {
                rows[m] = pattern.start(geometry.node(m, a));
            }
            for (int b = 0; b < reference.nodes; b++) {
                int ab = (a * reference.nodes + b) * width;
                int plus = conducts ? conducted + ReferenceElement.pair(a, b) * width : zeros;
                int minus = carries ? carried + ab : zeros;
                for (int m = 0; m < count; m++) {
                    entries[rows[m] + offsets[ab + m]] += numbers[plus + m] - numbers[minus + m];
                }
            }
        }
    }
}
