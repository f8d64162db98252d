package fe2.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A generated lattice with the shapes behind it: each control volume is a Delaunay simplex, and each conduit
 * passes through a face that two of them share.
 *
 * @param simplices the control volume of each node
 * @param face for each conduit, the corner of its first node's simplex that lies opposite its face
 */
public record Tessellation(Lattice lattice, List<Simplex> simplices, int[] face) {

    /** Triangulates a packing, and places each node by a rule that gets the simplex and its spheres' radii. */
    static Tessellation of(Packing packing, BiFunction<Simplex, double[], double[]> nodeRule) {
        PeriodicDelaunay delaunay = PeriodicDelaunay.of(packing);
        int corners = packing.dimension() + 1;
        List<Simplex> simplices = IntStream.range(0, delaunay.simplices())
                .mapToObj(delaunay::simplex)
                .toList();
        double[] position = IntStream.range(0, simplices.size())
                .mapToObj(node -> nodeRule.apply(simplices.get(node), delaunay.radii(node)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        int conduits = simplices.size() * corners / 2;
        Lattice lattice = new Lattice(
                packing.dimension(),
                packing.cell(),
                position,
                simplices.stream().mapToDouble(Simplex::volume).toArray(),
                new int[conduits],
                new int[conduits],
                new int[3 * conduits],
                new double[conduits]);
        int[] face = new int[conduits];
        int conduit = 0;
        for (int node = 0; node < simplices.size(); node++) {
            for (int corner = 0; corner < corners; corner++) {
                PeriodicDelaunay.Across across = delaunay.across(node, corner);
                int[] shift = IntStream.range(0, 3).map(across.moved()::shift).toArray();
                if (across.simplex() > node || (across.simplex() == node && Arrays.compare(shift, new int[3]) > 0)) {
                    lattice.from()[conduit] = node;
                    lattice.to()[conduit] = across.simplex();
                    System.arraycopy(shift, 0, lattice.shift(), 3 * conduit, 3);
                    lattice.area()[conduit] = projected(simplices.get(node).faceVector(corner), lattice, conduit);
                    face[conduit++] = corner;
                }
            }
        }
        return new Tessellation(lattice, simplices, face);
    }

    private static double projected(double[] faceVector, Lattice lattice, int conduit) {
        double[] span = lattice.span(conduit);
        return Math.abs(Points.dot(faceVector, span)) / Points.length(span);
    }
}
