package fe2.solver.discrete;

import fe2.lattice.Lattice;
import fe2.lattice.Points;
import fe2.lattice.Tessellation;
import fe2.model.mesh.Bounds;
import fe2.model.values.Site;
import fe2.solver.body.Discretization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lattice of a whole body: the images of a periodic tessellation, cut off at the body's surface.
 *
 * <p>Control volumes and faces keep exactly their parts inside, and nodes stay where they are, so a sealed face
 * disturbs nothing. At a boundary with a condition, a node inside gets a conduit to a node on the surface. A node
 * that lies beyond the boundary takes the condition itself, and where that prescribes a field, the conduits to the
 * node end at the surface. A uniform Voronoi lattice therefore carries a linear field exactly.
 */
final class BodyLattice {
    /** A node this near the surface, relative to the lattice's spacing, is on it. */
    private static final double ON_THE_SURFACE = 1e-9;

    /**
     * A node.
     *
     * @param source the node of the periodic lattice whose parameters it has
     * @param centre a point of its control volume
     * @param beyond the boundaries that it lies on or beyond
     */
    record Node(double[] position, double volume, int source, double[] centre, List<CutVolume.Contact> beyond) {
        /** Returns the place at which it is shown, and at which its boundary values are taken. */
        double[] shown() {
            return beyond.isEmpty() ? position : beyond.get(0).foot();
        }
    }

    /** A conduit, with the conduit of the periodic lattice whose parameters it has. */
    record Conduit(int from, int to, double area, double length, int source) {}

    final List<Node> nodes = new ArrayList<>();
    final List<Conduit> conduits = new ArrayList<>();

    private final Tessellation periodic;
    private final Domain domain;
    /** What the areas and volumes of a 2D lattice are multiplied by. */
    private final double thickness;

    private final int[] firstTile = new int[3];
    private final int[] tiles = {1, 1, 1};
    /** For each tile, the number of each periodic node's image, or -1. */
    private final int[][] numberOf;

    private final List<CutVolume> cuts = new ArrayList<>();

    BodyLattice(Tessellation periodic, Domain domain, double thickness) {
        this.periodic = periodic;
        this.domain = domain;
        this.thickness = thickness;
        Lattice lattice = periodic.lattice();
        Bounds reach = Bounds.around(periodic.simplices().stream()
                .flatMap(simplex -> Stream.of(simplex.corners()))
                .toList());
        for (int axis = 0; axis < lattice.dimension(); axis++) {
            firstTile[axis] =
                    (int) Math.ceil((domain.bounds().low()[axis] - reach.high()[axis]) / lattice.cell()[axis]);
            tiles[axis] = (int) Math.floor((domain.bounds().high()[axis] - reach.low()[axis]) / lattice.cell()[axis])
                    - firstTile[axis]
                    + 1;
        }
        List<Bounds> boxes = periodic.simplices().stream()
                .map(simplex -> Bounds.around(List.of(simplex.corners())))
                .toList();
        numberOf = new int[tiles[0] * tiles[1] * tiles[2]][];
        Arrays.setAll(numberOf, tile -> addNodes(tile, boxes));
        IntStream.range(0, numberOf.length).forEach(this::addConduits);
        addSurfaceNodes();
    }

    /** Returns the part of a conduit's length that counts for a field, given which boundaries prescribe it. */
    double length(Conduit conduit, IntPredicate prescribes) {
        Node from = nodes.get(conduit.from);
        Node to = nodes.get(conduit.to);
        return conduit.length * Math.min(shareInside(from, to, prescribes), shareInside(to, from, prescribes));
    }

    private static double shareInside(Node inner, Node outer, IntPredicate prescribes) {
        double share = 1;
        for (CutVolume.Contact contact : outer.beyond) {
            if (prescribes.test(contact.boundary()) && contact.depth() < 0) {
                double depth = -Plane.through(contact.foot(), Points.minus(outer.position, contact.foot()))
                        .height(inner.position);
                share = depth > 0 && inner.beyond.isEmpty()
                        ? Math.min(share, depth / (depth - contact.depth()))
                        : share;
            }
        }
        return share;
    }

    private int[] addNodes(int tile, List<Bounds> boxes) {
        Lattice lattice = periodic.lattice();
        double[] shift = new double[3];
        Arrays.setAll(shift, axis -> (firstTile[axis] + coordinate(tile, axis)) * lattice.cell()[axis]);
        Bounds wanted = new Bounds(
                Points.minus(domain.bounds().low(), shift),
                Points.minus(domain.bounds().high(), shift));
        int[] candidates = IntStream.range(0, lattice.nodes())
                .filter(node -> boxes.get(node).meets(wanted))
                .toArray();
        IntFunction<double[]> position = node -> Points.plus(Points.at(lattice.position(), node), 1, shift);
        List<Optional<CutVolume>> found = Arrays.stream(candidates)
                .parallel()
                .mapToObj(
                        node -> CutVolume.of(periodic.simplices().get(node).moved(shift), position.apply(node), domain))
                .toList();
        int[] numbers = new int[lattice.nodes()];
        Arrays.fill(numbers, -1);
        for (int i = 0; i < candidates.length; i++) {
            if (found.get(i).isPresent()) {
                CutVolume cut = found.get(i).get();
                double near = ON_THE_SURFACE * boxes.get(candidates[i]).diagonal();
                numbers[candidates[i]] = nodes.size();
                nodes.add(new Node(
                        position.apply(candidates[i]),
                        thickness * cut.volume(),
                        candidates[i],
                        cut.centre(),
                        cut.contacts().stream()
                                .filter(contact -> contact.depth() <= near)
                                .toList()));
                cuts.add(cut);
            }
        }
        return numbers;
    }

    private void addConduits(int tile) {
        Lattice lattice = periodic.lattice();
        for (int conduit = 0; conduit < lattice.conduits(); conduit++) {
            int from = numberOf[tile][lattice.from()[conduit]];
            int other = from < 0 ? -1 : neighbour(tile, conduit);
            int to = other < 0 ? -1 : numberOf[other][lattice.to()[conduit]];
            if (to >= 0 && cuts.get(from).faceShares()[periodic.face()[conduit]] > 0) {
                double area =
                        thickness * lattice.area()[conduit] * cuts.get(from).faceShares()[periodic.face()[conduit]];
                conduits.add(new Conduit(from, to, area, lattice.length(conduit), conduit));
            }
        }
    }

    private void addSurfaceNodes() {
        int[] anyConduit = new int[cuts.size()];
        conduits.forEach(conduit -> {
            anyConduit[conduit.from] = conduit.source;
            anyConduit[conduit.to] = conduit.source;
        });
        for (int number = 0; number < cuts.size(); number++) {
            Node node = nodes.get(number);
            for (CutVolume.Contact contact : cuts.get(number).contacts()) {
                if (!node.beyond.contains(contact)) {
                    conduits.add(new Conduit(
                            number, nodes.size(), thickness * contact.area(), contact.depth(), anyConduit[number]));
                    nodes.add(new Node(
                            contact.foot(),
                            0,
                            node.source,
                            node.centre,
                            List.of(new CutVolume.Contact(contact.boundary(), contact.area(), contact.foot(), 0))));
                }
            }
        }
    }

    /** Returns the nodes that take a boundary's condition, with their areas. */
    Discretization.Surface surface(int boundary) {
        IntFunction<Stream<CutVolume.Contact>> contacts =
                node -> nodes.get(node).beyond.stream().filter(contact -> contact.boundary() == boundary);
        int[] members = IntStream.range(0, nodes.size())
                .filter(node -> !nodes.get(node).beyond.isEmpty()
                        && contacts.apply(node).findAny().isPresent())
                .toArray();
        List<Discretization.Spot> spots = Arrays.stream(members)
                .mapToObj(node -> new Discretization.Spot(
                        node,
                        thickness
                                * contacts.apply(node)
                                        .mapToDouble(CutVolume.Contact::area)
                                        .sum(),
                        new Site(nodes.get(node).shown())))
                .toList();
        return new Discretization.Surface(
                spots, spots, spots.isEmpty() ? Map.of() : Map.of(0.0, new SpotExtent(spots)));
    }

    private int neighbour(int tile, int conduit) {
        int other = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int at = coordinate(tile, axis) + periodic.lattice().shift()[3 * conduit + axis];
            if (at < 0 || at >= tiles[axis]) {
                return -1;
            }
            other = other * tiles[axis] + at;
        }
        return other;
    }

    private int coordinate(int tile, int axis) {
        return (axis == 0 ? tile : axis == 1 ? tile / tiles[0] : tile / tiles[0] / tiles[1]) % tiles[axis];
    }
}
