package fe2.response;

import fe2.law.Field;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.state.StepFailure;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Extends a table over the values that are asked for, and halves its intervals until fresh solves agree with it. */
final class TableBuilder {
    /** The first knots lie this far from a field's reference value, and each further one twice as far. */
    private static final Map<Field, Double> FIRST_INTERVAL =
            Map.of(Field.PRESSURE, 1.0, Field.HUMIDITY, 0.125, Field.TEMPERATURE, 8.0);

    private static final int MOST_DOUBLINGS = 40;
    private static final int MOST_POINTS = 400_000;
    /** Beside a kink the error is not largest in the middle of an interval, so the middle must do better. */
    private static final double MARGIN = 0.4;

    private final List<Field> axes;
    private final double tolerance;

    private final Function<PointStates, PointFluxes> solver;
    /** The tensor and its slopes at every place that has been solved. */
    private final Map<List<Double>, double[][]> solved = new HashMap<>();

    TableBuilder(List<Field> axes, double tolerance, Function<PointStates, PointFluxes> solver) {
        this.axes = axes;
        this.tolerance = tolerance;
        this.solver = solver;
    }

    /** Returns a table that also covers a range along each axis, or throws a {@link StepFailure}. */
    TensorTable covering(TensorTable old, double[] low, double[] high) {
        List<NavigableSet<Double>> knots = IntStream.range(0, axes.size())
                .mapToObj(axis -> extended(old.knots()[axis], axes.get(axis), low[axis], high[axis]))
                .toList();
        while (true) {
            // The checks lie on the grid with every interval halved.
            List<List<Double>> checks =
                    grid(knots.stream().map(TableBuilder::halved).toList());
            solve(checks);
            TensorTable table = new TensorTable(
                    knots.stream()
                            .map(along -> along.stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())
                            .toArray(double[][]::new),
                    grid(knots).stream()
                            .flatMapToDouble(place -> Arrays.stream(TensorTable.encode(at(place))))
                            .toArray());
            if (!refine(table, checks, knots)) {
                return table;
            }
        }
    }

    /** Returns the largest error of a table at some places, relative to the tensor's largest entry. */
    double audit(TensorTable table, List<List<Double>> places) {
        List<double[][]> fresh = tensors(places);
        TensorTable.Reader reader = table.new Reader();
        return IntStream.range(0, places.size())
                .mapToDouble(i -> error(reader, places.get(i), fresh.get(i)[0]))
                .max()
                .orElse(0);
    }

    /** A miss on a grid line is that axis's own; only if there is none, a miss inside a cell halves all of it. */
    private boolean refine(TensorTable table, List<List<Double>> checks, List<NavigableSet<Double>> knots) {
        TensorTable.Reader reader = table.new Reader();
        ToIntFunction<List<Double>> offGrid = place -> (int) IntStream.range(0, axes.size())
                .filter(axis -> !knots.get(axis).contains(place.get(axis)))
                .count();
        NavigableMap<Integer, List<List<Double>>> misses = checks.stream()
                .filter(place ->
                        offGrid.applyAsInt(place) > 0 && error(reader, place, at(place)[0]) > MARGIN * tolerance)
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

    private static double error(TensorTable.Reader reader, List<Double> place, double[] exact) {
        reader.read(place.stream().mapToDouble(Double::doubleValue).toArray());
        return IntStream.range(0, exact.length)
                        .mapToDouble(i -> Math.abs(reader.tensors[0][i] - exact[i]))
                        .max()
                        .orElseThrow()
                / Math.max(exact[0], Math.max(exact[1], exact[2]));
    }

    private double[][] at(List<Double> place) {
        return Objects.requireNonNull(solved.get(place));
    }

    private void solve(List<List<Double>> places) {
        List<List<Double>> missing =
                places.stream().filter(place -> !solved.containsKey(place)).toList();
        List<double[][]> tensors = tensors(missing);
        IntStream.range(0, missing.size()).forEach(i -> solved.put(missing.get(i), tensors.get(i)));
    }

    /** The sensitivities to three unit gradients are the columns of the tensor's slopes. */
    private List<double[][]> tensors(List<List<Double>> places) {
        PointStates asked = new PointStates(axes.size(), 3 * places.size());
        for (int point = 0; point < asked.count(); point++) {
            for (int axis = 0; axis < axes.size(); axis++) {
                asked.setValue(point, axis, places.get(point / 3).get(axis));
            }
            asked.setGradient(point, point % 3, 1);
        }
        PointFluxes answers = places.isEmpty() ? new PointFluxes(axes.size(), 0) : solver.apply(asked);
        List<double[][]> all = new ArrayList<>();
        for (int place = 0; place < places.size(); place++) {
            if (!answers.isFinite(3 * place)) {
                throw new StepFailure(
                        "the table needs the RVE at " + describe(places.get(place)) + ", where it has no solution");
            }
            double[][] tensors = new double[1 + axes.size()][PointFluxes.TENSOR];
            for (int entry = 0; entry < 9 * tensors.length; entry++) {
                int i = entry % 3;
                int j = entry / 3 % 3;
                tensors[entry / 9][PointFluxes.symmetric(i, j)] = entry < 9
                        ? answers.conductivity(3 * place, i, j)
                        : -answers.sensitivity(3 * place + j, entry / 9 - 1, i);
            }
            all.add(tensors);
        }
        return all;
    }

    private String describe(List<Double> place) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).key() + " " + axes.get(axis).text(place.get(axis)))
                .collect(Collectors.joining(", "));
    }

    private static NavigableSet<Double> extended(double[] old, Field field, double low, double high) {
        NavigableSet<Double> anchors = new TreeSet<>();
        for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
            double distance = Objects.requireNonNull(FIRST_INTERVAL.get(field)) * ((1L << doubling) - 1);
            anchors.addAll(List.of(field.reference() - distance, field.reference() + distance));
        }
        Double first = anchors.floor(Math.min(low, old.length == 0 ? low : old[0]));
        Double last = anchors.ceiling(Math.max(high, old.length == 0 ? high : old[old.length - 1]));
        if (first == null || last == null) {
            throw new StepFailure("the " + field.key() + " has left the range that a table can cover");
        }
        NavigableSet<Double> knots = new TreeSet<>(anchors.subSet(
                first.equals(last) ? Objects.requireNonNullElse(anchors.lower(first), first) : first,
                true,
                last,
                true));
        Arrays.stream(old).forEach(knots::add);
        return knots;
    }

    private static NavigableSet<Double> halved(NavigableSet<Double> knots) {
        NavigableSet<Double> finer = new TreeSet<>(knots);
        knots.headSet(knots.last()).forEach(knot -> finer.add((knot + Objects.requireNonNull(knots.higher(knot))) / 2));
        return finer;
    }

    private static List<List<Double>> grid(List<NavigableSet<Double>> knots) {
        if (knots.stream().mapToDouble(Set::size).reduce(1, (a, b) -> a * b) > MOST_POINTS) {
            throw new StepFailure("the table would need more than " + MOST_POINTS + " points; raise --table-tolerance");
        }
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
