package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Mesh;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.SparseRows;
import java.util.Arrays;
import java.util.List;

/** The integration points of a mesh, numbered element by element, with their volumes and shape function gradients. */
final class IntegrationPoints {
    /** The first point of each element, and the number of points at the end. */
    final int[] first;

    final double[] volume;
    /** For each element: for each of its points and then each node, three components. */
    final double[][] gradients;

    private final Mesh mesh;

    IntegrationPoints(Mesh mesh) {
        this.mesh = mesh;
        List<Element> elements = mesh.elements();
        first = new int[elements.size() + 1];
        for (int e = 0; e < elements.size(); e++) {
            first[e + 1] = first[e] + elements.get(e).type().integrationPoints().size();
        }
        volume = new double[count()];
        gradients = new double[elements.size()][];
        Arrays.parallelSetAll(gradients, e -> {
            ElementType type = elements.get(e).type();
            ElementMap map = mesh.map(elements.get(e));
            double[] own =
                    new double[3 * type.nodeCount() * type.integrationPoints().size()];
            for (int i = 0; i < type.integrationPoints().size(); i++) {
                volume[first[e] + i] =
                        mesh.thickness() * map.measure(type.integrationPoints().get(i));
                map.gradients(type.integrationPoints().get(i), own, 3 * type.nodeCount() * i);
            }
            return own;
        });
    }

    int count() {
        return first[first.length - 1];
    }

    /** Returns the matrix of conduction with a unit conductivity, for one field. */
    SparseRows laplacian(NodePattern pattern) {
        SparseRows matrix = pattern.newMatrix();
        for (int element = 0; element < gradients.length; element++) {
            int[] nodes = mesh.elements().get(element).nodes();
            for (int point = first[element], at = 0; point < first[element + 1]; point++, at += nodes.length) {
                for (int a = 0; a < nodes.length; a++) {
                    for (int b = 0; b < nodes.length; b++) {
                        matrix.value()[pattern.entry(nodes[a], nodes[b])] += volume[point]
                                * Points.dot(
                                        Points.at(gradients[element], at + a), Points.at(gradients[element], at + b));
                    }
                }
            }
        }
        return matrix;
    }

    int elementOf(int point) {
        int found = Arrays.binarySearch(first, point);
        return found >= 0 ? found : -found - 2;
    }

    double[] position(int point) {
        Element element = mesh.elements().get(elementOf(point));
        return mesh.map(element).position(element.type().integrationPoints().get(point - first[elementOf(point)]));
    }
}
