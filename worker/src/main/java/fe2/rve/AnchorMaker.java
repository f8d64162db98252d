package fe2.rve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the anchors of cells, as many at once as there are lanes. One whose RVE has no solution is not a number, and proves nothing. */
record AnchorMaker(Workspace work, RveNewton newton, AnchorIteration iteration) {

    /** Returns the anchor of the first of some cells. If that must be made, so are those of the next ones that are missing. */
    Anchor ofFirst(List<StateBox> cells, int room) {
        AnchorStore store = work.problem.anchors();
        return store.get(cells.get(0)).orElseGet(() -> {
            long start = System.nanoTime();
            List<Anchor> made = solveMiddles(Stream.concat(
                                    Stream.of(cells.get(0)),
                                    cells.stream()
                                            .skip(1)
                                            .filter(cell -> store.get(cell).isEmpty()))
                            .limit(work.lanes)
                            .toList())
                    .stream()
                    .map(this::withSamples)
                    .toList();
            // A small heap keeps fewer, and makes them again.
            double heap = Runtime.getRuntime().maxMemory() / 3.0 / AnchorCells.BYTES;
            store.put(made, 1e-9 * (System.nanoTime() - start), (int) Math.ceil(room * Math.min(1, heap)));
            return made.get(0);
        });
    }

    private List<Anchor> solveMiddles(List<StateBox> cells) {
        Coordinates coordinates = new Coordinates(work.problem);
        List<double[]> middles =
                cells.stream().map(cell -> Coordinates.in(cell, axis -> 0)).toList();
        work.load(
                coordinates.statesAt(middles), IntStream.range(0, cells.size()).toArray());
        work.clear(work.fluctuation);
        newton.solve(cells.size());
        return IntStream.range(0, cells.size())
                .mapToObj(lane -> {
                    double[] conductances = new double[work.network.conduits()];
                    Arrays.setAll(conductances, c -> work.memory[work.conductances() + c * work.lanes + lane]);
                    return new Anchor(
                            cells.get(lane),
                            work.factorOf(lane),
                            conductances,
                            SpanningTree.of(work.network, c -> conductances[c]),
                            new Quadratic(new int[0]),
                            Stream.of(Anchor.sidesOf(work, lane, coordinates.size(middles.get(lane))))
                                    .map(side -> new double[][] {side})
                                    .toArray(double[][][]::new));
                })
                .toList();
    }

    /** The anchor itself solves for the other samples. If it cannot, all points start from the middle. */
    private Anchor withSamples(Anchor middle) {
        Coordinates coordinates = new Coordinates(work.problem);
        StateBox cell = middle.cell();
        Quadratic polynomial = new Quadratic(IntStream.range(0, cell.axes())
                .filter(axis -> cell.octaves(axis) > 0)
                .toArray());
        List<double[]> places = polynomial.samples(cell.axes()).stream()
                .map(position -> Coordinates.in(cell, axis -> position[axis]))
                .toList();
        PointStates states = coordinates.statesAt(places);
        double[][][] samples = Stream.of(middle.samples())
                .map(side -> Arrays.copyOf(side, places.size()))
                .toArray(double[][][]::new);
        for (int[] group : work.groups(IntStream.range(1, places.size()).toArray())) {
            iteration.solve(middle, states, group, Accuracy.SHARP);
            for (int lane = 0; lane < group.length; lane++) {
                if (!iteration.meets(Accuracy.ROUGH, lane)) {
                    return middle;
                }
                double[][] sides = Anchor.sidesOf(work, lane, coordinates.size(places.get(group[lane])));
                for (int side = 0; side < sides.length; side++) {
                    samples[side][group[lane]] = sides[side];
                }
            }
        }
        return new Anchor(cell, middle.factor(), middle.conductances(), middle.tree(), polynomial, samples);
    }
}
