package fe2.solver.fem;

import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The volumes and areas of a mesh's nodes. */
final class NodalMeasures {
    /** The elements whose shares are in memory together. */
    private static final int AT_ONCE = 1 << 15;

    private NodalMeasures() {}

    /** Linear a share of each element's size at its nodes. Nodes that none of the elements has are NaN. */
    static double[] sum(Mesh mesh, List<Element> elements, Function<ElementMap, double[]> shares) {
        double[] sums = new double[mesh.nodes()];
        Arrays.fill(sums, Double.NaN);
        for (int first = 0; first < elements.size(); first += AT_ONCE) {
            List<Element> some = elements.subList(first, Math.min(elements.size(), first + AT_ONCE));
            List<double[]> each = some.parallelStream()
                    .map(element -> shares.apply(mesh.map(element)))
                    .toList();
            for (int e = 0; e < some.size(); e++) {
                int[] nodes = some.get(e).nodes();
                for (int a = 0; a < nodes.length; a++) {
                    sums[nodes[a]] =
                            (Double.isNaN(sums[nodes[a]]) ? 0 : sums[nodes[a]]) + mesh.thickness() * each.get(e)[a];
                }
            }
        }
        return sums;
    }

    static int[] reached(double[] sums) {
        return IntStream.range(0, sums.length)
                .filter(node -> !Double.isNaN(sums[node]))
                .toArray();
    }

    static double[] pick(double[] sums, int[] nodes) {
        return Arrays.stream(nodes).mapToDouble(node -> sums[node]).toArray();
    }
}
