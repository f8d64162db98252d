package fe2.output;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Case;
import fe2.solver.algebra.Numbering;
import fe2.solver.balance.Discretization;
import fe2.solver.balance.Grid;
import fe2.solver.stepping.TimeLevel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a dam engineer checks against thermal cracking: the peak temperature, and the largest difference between the
 * warmest node and the coldest node on a boundary that has a condition for temperature.
 */
final class Extremes implements Resumable {
    private final Grid grid;
    private final int field;

    private final Numbering numbering;
    private final int[] surface;
    /** The temperature, the time and the node. */
    private final double[] peak = {Double.NEGATIVE_INFINITY, 0, 0};
    /** The difference, the time, the warm node and the cold one. */
    private final double[] difference = {Double.NEGATIVE_INFINITY, 0, 0, 0};

    Extremes(Case model, Discretization body) {
        grid = body.grid();
        field = model.fields().indexOf(Field.TEMPERATURE);
        numbering = body.pattern().numbering();
        surface = IntStream.range(0, model.boundaries().size())
                .filter(boundary ->
                        model.boundaries().get(boundary).conditions().containsKey(Field.TEMPERATURE))
                .flatMap(boundary ->
                        body.surface(boundary, field).nodes().stream().mapToInt(node -> node.nodes()[0]))
                .toArray();
    }

    void update(TimeLevel now) {
        if (field < 0) {
            return;
        }
        IntToDoubleFunction temperature = node -> now.unknowns()[numbering.of(node, field)];
        int warm = IntStream.range(0, grid.nodes())
                .reduce(0, (a, b) -> temperature.applyAsDouble(b) > temperature.applyAsDouble(a) ? b : a);
        keepLarger(peak, Field.TEMPERATURE.shown(temperature.applyAsDouble(warm)), now.time(), warm);
        Arrays.stream(surface)
                .reduce((a, b) -> temperature.applyAsDouble(b) < temperature.applyAsDouble(a) ? b : a)
                .ifPresent(cold -> keepLarger(
                        difference,
                        temperature.applyAsDouble(warm) - temperature.applyAsDouble(cold),
                        now.time(),
                        warm,
                        cold));
    }

    /** Returns the extremes for the summary, in degC, K, s and m. */
    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        if (Double.isFinite(peak[0])) {
            summary.put(
                    "peak-temperature", Json.object("value", peak[0], "time", peak[1], "position", position(peak[2])));
        }
        if (Double.isFinite(difference[0])) {
            summary.put(
                    "core-to-surface",
                    Json.object(
                            "value",
                            difference[0],
                            "time",
                            difference[1],
                            "core",
                            position(difference[2]),
                            "surface",
                            position(difference[3])));
        }
        return summary;
    }

    @Override
    public void save(Archive archive) {
        archive.put("peak-temperature", peak);
        archive.put("core-to-surface", difference);
    }

    @Override
    public void restore(Archive archive) {
        archive.fill("peak-temperature", peak);
        archive.fill("core-to-surface", difference);
    }

    private double[] position(double node) {
        return Arrays.copyOf(Points.at(grid.position(), (int) node), grid.dimension());
    }

    private static void keepLarger(double[] extreme, double... candidate) {
        if (candidate[0] > extreme[0]) {
            System.arraycopy(candidate, 0, extreme, 0, extreme.length);
        }
    }
}
