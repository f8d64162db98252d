package fe2.solver.fem;

import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import java.util.Arrays;
import java.util.List;

/** The integration points of a mesh, numbered element by element. */
final class IntegrationPoints {
    /** The first point of each element, and the number of points at the end. */
    final int[] first;

    private final Mesh mesh;

    IntegrationPoints(Mesh mesh) {
        this.mesh = mesh;
        List<Element> elements = mesh.elements();
        first = new int[elements.size() + 1];
        for (int e = 0; e < elements.size(); e++) {
            first[e + 1] = Math.addExact(
                    first[e], elements.get(e).type().integrationPoints().size());
        }
    }

    int count() {
        return first[first.length - 1];
    }

    double[] position(int point) {
        int found = Arrays.binarySearch(first, point);
        int number = found >= 0 ? found : -found - 2;
        Element element = mesh.elements().get(number);
        return mesh.map(element).position(element.type().integrationPoints().get(point - first[number]));
    }
}
