package fe2.mesh;

import java.util.List;
import java.util.Optional;

/** Finds the element in which a point lies. */
public final class Locator {
    /** How far outside its element a point may be, in reference coordinates: enough for a rounded position. */
    private static final double SLACK = 1e-3;

    /** An element, and its shape functions at the point. */
    public record Hit(int element, ElementType.Basis basis) {}

    private final Mesh mesh;
    private final BoundsIndex index;

    public Locator(Mesh mesh) {
        this.mesh = mesh;
        List<Bounds> boxes = mesh.elements().stream()
                .map(element -> {
                    Bounds box = Bounds.of(mesh.position(), element.nodes());
                    // A curved edge bulges beyond its nodes.
                    return box.grown(box.diagonal() * (element.type().order() == 1 ? SLACK : 0.2));
                })
                .toList();
        index = new BoundsIndex(boxes, mesh.bounds());
    }

    public Optional<Hit> find(double[] point) {
        return find(point, SLACK);
    }

    /** Returns the element of a point that may lie just outside a curved face. */
    public int nearest(double[] point) {
        return find(point, Double.POSITIVE_INFINITY).map(Hit::element).orElse(0);
    }

    private Optional<Hit> find(double[] point, double slack) {
        Optional<Hit> best = Optional.empty();
        double least = slack;
        for (int number : index.near(new Bounds(point, point))) {
            Element element = mesh.elements().get(number);
            Optional<double[]> at = mesh.map(element).reference(point);
            if (at.isPresent() && element.type().shape().excess(at.get()) < least) {
                least = element.type().shape().excess(at.get());
                best = Optional.of(new Hit(number, element.type().basis(at.get())));
            }
            if (least <= 0) {
                break;
            }
        }
        return best;
    }
}
