package fe2.solver.fem;

import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The volumes, areas and neighbours of a mesh's nodes. */
public final class NodalMeasures {
    private NodalMeasures() {}

    /** Sums a share of each element's size at its nodes. Nodes that none of the elements has are NaN. */
    static double[] sum(Mesh mesh, List<Element> elements, Function<ElementMap, double[]> shares) {
        List<double[]> each = elements.parallelStream()
                .map(element -> shares.apply(mesh.map(element)))
                .toList();
        double[] sums = new double[mesh.nodes()];
        Arrays.fill(sums, Double.NaN);
        for (int e = 0; e < elements.size(); e++) {
            int[] nodes = elements.get(e).nodes();
            for (int a = 0; a < nodes.length; a++) {
                sums[nodes[a]] =
                        (Double.isNaN(sums[nodes[a]]) ? 0 : sums[nodes[a]]) + mesh.thickness() * each.get(e)[a];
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

    /** Joins the nodes that share an element. */
    public static Graph couplings(Mesh mesh) {
        int[] start = new int[mesh.nodes() + 1];
        mesh.elements()
                .forEach(element ->
                        Arrays.stream(element.nodes()).forEach(node -> start[node + 1] += element.nodes().length - 1));
        Arrays.parallelPrefix(start, Math::addExact);
        int[] adjacent = new int[start[mesh.nodes()]];
        int[] next = start.clone();
        for (Element element : mesh.elements()) {
            int[] nodes = element.nodes();
            for (int pair = 0; pair < nodes.length * nodes.length; pair++) {
                if (pair / nodes.length != pair % nodes.length) {
                    adjacent[next[nodes[pair / nodes.length]]++] = nodes[pair % nodes.length];
                }
            }
        }
        return new Graph(start, adjacent).tidied();
    }
}
