package fe2.model.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the element in which a point lies. */
public final class Locator {
    /** How far outside its element a point may be, in reference coordinates: enough for a rounded position. */
    private static final double SLACK = 1e-3;

    private static final double ON_THE_BORDER = 1e-9;

    /** An element, and its shape functions at the point. */
    public record Hit(int element, ElementType.Basis basis) {}

    private final Mesh mesh;

    private final BoundsIndex index;

    Locator(Mesh mesh) {
        this.mesh = mesh;
        index = new BoundsIndex(
                mesh.elements().size(),
                number -> {
                    Element element = mesh.elements().get(number);
                    Bounds box = Bounds.of(mesh.position(), element.nodes());
                    // A curved edge bulges beyond its nodes.
                    return box.grown(box.diagonal() * (element.type().order() == 1 ? SLACK : 0.2));
                },
                mesh.bounds());
    }

    public Optional<Hit> find(double[] point) {
        return best(mesh, candidates(point).toArray(), point, SLACK);
    }

    /** Of the elements on whose border a point lies, returns one with the lowest rank. */
    public Optional<Hit> find(double[] point, IntUnaryOperator rank) {
        return best(
                mesh,
                candidates(point)
                        .boxed()
                        .sorted(Comparator.comparingInt(rank::applyAsInt))
                        .mapToInt(Integer::intValue)
                        .toArray(),
                point,
                SLACK);
    }

    /** Returns the element of a point, and all others on whose border it lies. */
    public List<Hit> findAll(double[] point) {
        return Stream.concat(
                        find(point).stream(),
                        candidates(point)
                                .mapToObj(element -> best(mesh, new int[] {element}, point, ON_THE_BORDER))
                                .flatMap(Optional::stream))
                .collect(Collectors.toMap(Hit::element, hit -> hit, (first, again) -> first, TreeMap::new))
                .values()
                .stream()
                .toList();
    }

    private IntStream candidates(double[] point) {
        Bounds place = new Bounds(point, point);
        return Arrays.stream(index.near(place))
                .filter(element -> index.box(element).meets(place));
    }

    /** Returns the element of a point that may lie just outside a curved face. */
    public int nearest(double[] point) {
        return best(mesh, index.near(new Bounds(point, point)), point, Double.POSITIVE_INFINITY)
                .map(Hit::element)
                .orElse(0);
    }

    /** Returns the one of some elements that a point lies least outside of, unless that is by more than a slack. */
    static Optional<Hit> best(Mesh mesh, int[] elements, double[] point, double slack) {
        Optional<Hit> best = Optional.empty();
        double least = slack;
        for (int number : elements) {
            Element element = mesh.elements().get(number);
            Optional<double[]> at = mesh.map(element).reference(point);
            if (at.isPresent() && element.type().shape().excess(at.get()) < least) {
                least = element.type().shape().excess(at.get());
                best = Optional.of(new Hit(number, element.type().basis(at.get())));
            }
            if (least <= ON_THE_BORDER) {
                break;
            }
        }
        return best;
    }
}
