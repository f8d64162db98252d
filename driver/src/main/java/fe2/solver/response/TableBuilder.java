package fe2.solver.response;

import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Halves the intervals of a table until fresh solves in their middles agree with it. It asks for those solves in
 * rounds, so that all tables of a run can share their jobs.
 */
final class TableBuilder {
    private static final int MOST_POINTS = 400_000;

    /** The error need not be largest in the middle of an interval, so the middle must do better. */
    private static final double MARGIN = 0.4;

    /** How a build stands. */
    enum State {
        BUILDING,
        DONE,
        UNSOLVABLE,
        TOO_LARGE
    }

    private final List<TableAxis> axes;
    private final List<NavigableSet<Double>> knots;
    private final double tolerance;

    /** The tensor and its slopes at every place that has been solved, also for earlier builds. */
    private final Map<List<Double>, double[][]> solved;

    private List<List<Double>> checks = List.of();
    private List<List<Double>> missing = List.of();
    private State state = State.BUILDING;

    TableBuilder(
            List<TableAxis> axes,
            List<NavigableSet<Double>> knots,
            double tolerance,
            Map<List<Double>, double[][]> solved) {
        this.axes = axes;
        this.knots = knots;
        this.tolerance = tolerance;
        this.solved = solved;
        plan();
    }

    State state() {
        return state;
    }

    /**
     * Returns the points of the next round. The sensitivities to three unit gradients are the columns of the tensor's
     * slopes.
     */
    PointStates wanted() {
        PointStates asked = new PointStates(axes.size(), 3 * missing.size());
        for (int point = 0; point < asked.count(); point++) {
            for (int axis = 0; axis < axes.size(); axis++) {
                asked.setValue(point, axis, missing.get(point / 3).get(axis));
            }
            asked.setGradient(point, point % 3, 1);
        }
        return asked;
    }

    void receive(PointFluxes answers) {
        for (int place = 0; place < missing.size(); place++) {
            if (!answers.isFinite(3 * place) || !(answers.conductivity(3 * place, 0, 0) > 0)) {
                state = State.UNSOLVABLE;
                return;
            }
            solved.put(missing.get(place), tensors(answers, 3 * place));
        }
        if (refine()) {
            plan();
        } else {
            state = State.DONE;
        }
    }

    TensorTable table() {
        return new TensorTable(
                knots.stream()
                        .map(along ->
                                along.stream().mapToDouble(Double::doubleValue).toArray())
                        .toArray(double[][]::new),
                grid(knots).stream()
                        .flatMapToDouble(place -> Arrays.stream(TensorTable.encode(at(place))))
                        .toArray());
    }

    /** The checks lie on the grid with every interval halved. */
    private void plan() {
        List<NavigableSet<Double>> halved = IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).halved(knots.get(axis)))
                .toList();
        if (halved.stream().mapToDouble(Set::size).reduce(1, (a, b) -> a * b) > MOST_POINTS) {
            state = State.TOO_LARGE;
        } else {
            checks = grid(halved);
            missing =
                    checks.stream().filter(place -> !solved.containsKey(place)).toList();
        }
    }

    /** A miss on a grid line is that axis's own; only if there is none, a miss inside a cell halves all of it. */
    private boolean refine() {
        TensorTable.Reader reader = table().new Reader();
        ToIntFunction<List<Double>> offGrid = place -> (int) IntStream.range(0, axes.size())
                .filter(axis -> !knots.get(axis).contains(place.get(axis)))
                .count();
        NavigableMap<Integer, List<List<Double>>> misses = checks.stream()
                .filter(place ->
                        offGrid.applyAsInt(place) > 0 && reader.error(place, at(place)[0]) > MARGIN * tolerance)
                .collect(Collectors.groupingBy(offGrid::applyAsInt, TreeMap::new, Collectors.toList()));
        if (misses.isEmpty()) {
            return false;
        }
        misses.firstEntry()
                .getValue()
                .forEach(place -> IntStream.range(0, axes.size())
                        .forEach(axis -> knots.get(axis).add(place.get(axis))));
        return true;
    }

    private double[][] at(List<Double> place) {
        return Objects.requireNonNull(solved.get(place));
    }

    private double[][] tensors(PointFluxes answers, int first) {
        double[][] tensors = new double[1 + axes.size()][PointFluxes.TENSOR];
        tensors[0] = answers.tensor(first);
        for (int axis = 0; axis < axes.size(); axis++) {
            for (int i = 0; i < 3; i++) {
                for (int j = i; j < 3; j++) {
                    tensors[1 + axis][PointFluxes.symmetric(i, j)] = -answers.sensitivity(first + j, axis, i);
                }
            }
        }
        return tensors;
    }

    private static List<List<Double>> grid(List<NavigableSet<Double>> knots) {
        List<List<Double>> places = List.of(List.of());
        for (NavigableSet<Double> along : knots) {
            List<List<Double>> before = places;
            places = along.stream()
                    .flatMap(knot -> before.stream()
                            .map(place -> Stream.concat(place.stream(), Stream.of(knot))
                                    .toList()))
                    .toList();
        }
        return places;
    }
}
