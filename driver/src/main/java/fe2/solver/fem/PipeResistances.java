package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.Pipe;
import fe2.model.PipeLayer;
import fe2.model.mesh.Element;
import fe2.model.mesh.Embedding;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.model.mesh.Outline;
import fe2.solver.algebra.Equations;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.LinearSolver;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the resistance between a pipe's surface and the value that the mesh has on its axis, after Peaceman. The field
 * round a pipe is logarithmic, and elements flatten it to the value at some larger radius, which depends on their size
 * and on where the pipe lies in them. So the elements round the pipe are solved for a unit source with the exact field
 * on their rim, and what they then lack of the exact value at the pipe's surface is that resistance, for a unit
 * conductivity.
 */
record PipeResistances(Mesh mesh, Function<double[], Optional<Locator.Hit>> locator) {
    /**
     * The patch reaches so many times as far from the pipe as the elements on it do, and is held at the exact field
     * beyond the second.
     */
    private static final double REACH = 2.5;

    private static final double HELD_FROM = 1.6;

    /** A piece of a face is cut until it is this share of its distance from the pipe, or so often. */
    private static final double FINE = 0.25;

    private static final int MOST_CUTS = 12;

    /**
     * A station in the mesh.
     *
     * @param gap the resistance from the pipe's surface to the mesh's value, times the conductivity
     * @param unresolved whether the body's surface is nearer than the mesh can tell
     */
    record Embedded(Pipe.Station station, Discretization.Spot spot, double gap, boolean unresolved) {}

    /** A point of a face, in space and in the reference coordinates of its element. */
    private record Corner(double[] position, double[] reference) {
        static Corner mean(List<Corner> corners) {
            return new Corner(
                    Points.mean(corners.stream().map(Corner::position).toList()),
                    Points.mean(corners.stream().map(Corner::reference).toList()));
        }
    }

    List<Embedded> of(Pipe pipe, Pipe.Circuit circuit) {
        List<Locator.Hit> hits = circuit.stations().stream()
                .map(station -> locator.apply(station.position()).orElseThrow())
                .toList();
        List<Discretization.Spot> spots = IntStream.range(0, hits.size())
                .mapToObj(i -> new Discretization.Spot(
                        mesh.elements().get(hits.get(i).element()).nodes(),
                        hits.get(i).basis().values(),
                        circuit.stations().get(i).length(),
                        circuit.inlet()))
                .toList();
        LineSources exact = new LineSources(extended(circuit.legs(), pipe.radius()), mesh.dimension());
        double[] solved = new LocalProblem(
                        exact,
                        spots.stream()
                                .flatMapToInt(spot -> Arrays.stream(mesh.neighbours()
                                        .containing(spot.weightedNodes().toArray())))
                                .distinct()
                                .toArray(),
                        pipe.radius())
                .solve(circuit.stations(), spots);
        Numbering numbering = new Numbering(mesh.nodes(), 1);
        return IntStream.range(0, spots.size())
                .mapToObj(i -> {
                    Pipe.Station station = circuit.stations().get(i);
                    double gap = exact.potential(station.position(), pipe.radius())
                            - spots.get(i).interpolate(solved, numbering, 0);
                    double equivalentRadius = pipe.radius() * Math.exp(2 * Math.PI * gap);
                    boolean unresolved = station.share() == 1
                            && PipeLayer.ring(station.position(), station.direction(), equivalentRadius).stream()
                                    .map(locator)
                                    .anyMatch(Optional::isEmpty);
                    return new Embedded(station, spots.get(i), gap / station.share(), unresolved);
                })
                .toList();
    }

    /** A pipe that ends on the surface goes on beyond it, so its field does not fade towards that end. */
    private List<double[][]> extended(List<double[][]> legs, double radius) {
        List<double[][]> all = new ArrayList<>(legs);
        double[][] last = legs.get(legs.size() - 1);
        for (double[][] outwards : mesh.dimension() == 2
                ? List.<double[][]>of()
                : List.of(new double[][] {legs.get(0)[1], legs.get(0)[0]}, last)) {
            double[] span = Points.minus(outwards[1], outwards[0]);
            double beyond = Math.max(radius / Points.length(span), 0.01);
            if (locator.apply(Points.plus(outwards[1], beyond, span)).isEmpty()) {
                all.add(new double[][] {outwards[1], Points.plus(outwards[1], 1, span)});
            }
        }
        return all;
    }

    /** The elements round a circuit, with a numbering of their own nodes. */
    private final class LocalProblem {
        private final LineSources exact;
        private final double radius;
        private final double size;
        private final BitSet inside = new BitSet();
        private final int[] nodes;

        LocalProblem(LineSources exact, int[] onPipe, double radius) {
            this.exact = exact;
            this.radius = radius;
            size = nodesOf(Arrays.stream(onPipe))
                    .mapToDouble(this::distance)
                    .max()
                    .orElseThrow();
            BitSet seen = new BitSet();
            Arrays.stream(onPipe).forEach(inside::set);
            for (int[] front = onPipe; front.length > 0; ) {
                int[] near = nodesOf(Arrays.stream(front))
                        .filter(node -> !seen.get(node) && distance(node) < REACH * size)
                        .toArray();
                Arrays.stream(near).forEach(seen::set);
                front = Arrays.stream(near)
                        .flatMap(mesh.neighbours()::at)
                        .distinct()
                        .filter(element -> !inside.get(element))
                        .toArray();
                Arrays.stream(front).forEach(inside::set);
            }
            nodes = nodesOf(inside.stream()).sorted().toArray();
        }

        /** Returns the values at all nodes of the mesh, of which only those of this patch count. */
        double[] solve(List<Pipe.Station> stations, List<Discretization.Spot> spots) {
            Mesh own = new Mesh(
                    mesh.dimension(),
                    Embedding.PLAIN,
                    Arrays.stream(nodes)
                            .mapToObj(node -> Points.at(mesh.position(), node))
                            .flatMapToDouble(Arrays::stream)
                            .toArray(),
                    inside.stream()
                            .mapToObj(mesh.elements()::get)
                            .map(element -> new Element(
                                    element.type(),
                                    Arrays.stream(element.nodes())
                                            .map(this::local)
                                            .toArray()))
                            .toList(),
                    Map.of(),
                    Map.of());
            FieldMatrix matrix = ElementMatrices.laplacian(own);
            double[] loads = new double[nodes.length];
            for (int i = 0; i < spots.size(); i++) {
                Discretization.Spot spot = spots.get(i);
                double strength = stations.get(i).share() * spot.size() / mesh.thickness();
                IntStream.range(0, spot.nodes().length)
                        .forEach(a -> loads[local(spot.nodes()[a])] += strength * spot.weights()[a]);
            }
            boolean[] free = new boolean[nodes.length];
            Arrays.fill(free, true);
            for (int node : rim(loads).stream().toArray()) {
                free[node] = false;
                loads[node] = exact.potential(Points.at(own.position(), node), radius);
            }
            LinearSolver solver = new LinearSolver(matrix.pattern());
            solver.factorize(new Equations(matrix, new double[nodes.length], free, new double[] {1}, List.of()));
            double[] solution = solver.solve(loads, new double[0], any -> 1e-8);
            double[] values = new double[mesh.nodes()];
            IntStream.range(0, nodes.length).forEach(node -> values[nodes[node]] = solution[node]);
            return values;
        }

        /**
         * Returns the nodes to be held, and adds the exact flux through those faces of the rim that are too near the
         * pipe for that.
         */
        private BitSet rim(double[] loads) {
            BitSet held = new BitSet();
            held.set(local(Arrays.stream(nodes)
                    .boxed()
                    .max(Comparator.comparingDouble(this::distance))
                    .orElseThrow()));
            inside.stream().forEach(number -> {
                Element element = mesh.elements().get(number);
                for (int[] face : Outline.faces(element.type())) {
                    int other = mesh.neighbours().across(number, face);
                    if (other == Neighbours.NONE || !inside.get(other)) {
                        int[] far = Arrays.stream(face)
                                .map(node -> element.nodes()[node])
                                .filter(node -> distance(node) > HELD_FROM * size)
                                .toArray();
                        Arrays.stream(far).map(this::local).forEach(held::set);
                        if (far.length < face.length) {
                            addFlux(element, face, loads);
                        }
                    }
                }
            });
            return held;
        }

        private void addFlux(Element element, int[] face, double[] loads) {
            List<Corner> loop = Arrays.stream(face)
                    .mapToObj(node -> new Corner(
                            Points.at(mesh.position(), element.nodes()[node]),
                            element.type().node(node)))
                    .toList();
            for (int i = mesh.dimension() == 2 ? 1 : 0; i < loop.size(); i++) {
                Corner before = loop.get((i + loop.size() - 1) % loop.size());
                addFlux(
                        element,
                        mesh.dimension() == 2
                                ? List.of(before, loop.get(i))
                                : List.of(before, loop.get(i), Corner.mean(loop)),
                        MOST_CUTS,
                        loads);
            }
        }

        /**
         * Takes a segment or a triangle whose corners run anticlockwise as seen from outside, and cuts its longest side
         * until it is small.
         */
        private void addFlux(Element element, List<Corner> piece, int cuts, double[] loads) {
            Corner centre = Corner.mean(piece);
            IntToDoubleFunction side =
                    i -> Points.distance(piece.get(i).position, piece.get((i + 1) % piece.size()).position);
            int longest = IntStream.range(0, piece.size())
                    .boxed()
                    .max(Comparator.comparingDouble(side::applyAsDouble))
                    .orElseThrow();
            double distance = Math.max(exact.distance(centre.position), 1e-3 * radius);
            if (cuts > 0 && side.applyAsDouble(longest) > FINE * distance) {
                Corner middle = Corner.mean(List.of(piece.get(longest), piece.get((longest + 1) % piece.size())));
                for (int end : new int[] {longest, (longest + 1) % piece.size()}) {
                    List<Corner> half = new ArrayList<>(piece);
                    half.set(end, middle);
                    addFlux(element, half, cuts - 1, loads);
                }
                return;
            }
            double[] first = Points.minus(piece.get(1).position, piece.get(0).position);
            double[] area = piece.size() == 2
                    ? Points.cross(first, new double[] {0, 0, 1})
                    : Points.times(
                            Points.cross(first, Points.minus(piece.get(2).position, piece.get(0).position)), 0.5);
            double step = 1e-3 * distance / Points.length(area);
            double flux = (exact.potential(Points.plus(centre.position, step, area), 0)
                            - exact.potential(Points.plus(centre.position, -step, area), 0))
                    / (2 * step);
            double[] weights = element.type().basis(centre.reference).values();
            IntStream.range(0, weights.length).forEach(a -> loads[local(element.nodes()[a])] += weights[a] * flux);
        }

        private IntStream nodesOf(IntStream elements) {
            return elements.flatMap(element ->
                            Arrays.stream(mesh.elements().get(element).nodes()))
                    .distinct();
        }

        private double distance(int node) {
            return exact.distance(Points.at(mesh.position(), node));
        }

        private int local(int node) {
            return Arrays.binarySearch(nodes, node);
        }
    }
}
