package fe2.solver.balance;

import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import fe2.solver.algebra.Parallel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The values of a material's inputs at some sites. Those of the last few times are kept, since a step comes back to
 * them.
 */
public final class InputValues {
    private static final int TIMES_KEPT = 3;
    private static final int PIECE = 512;

    private final List<TimeFunction> inputs;
    private final Site[] sites;
    private final Map<List<Double>, double[][]> kept = new LinkedHashMap<>();

    public InputValues(List<TimeFunction> inputs, int count, IntFunction<double[]> positionOfSite) {
        this.inputs = inputs;
        sites = IntStream.range(0, inputs.isEmpty() ? 0 : count)
                .mapToObj(positionOfSite)
                .map(Site::new)
                .toArray(Site[]::new);
    }

    /** Returns the values by input, and then for the first so many sites. */
    public double[][] at(double time, int count) {
        if (inputs.isEmpty()) {
            return new double[0][];
        }
        double[][] values = kept.computeIfAbsent(List.of(time, (double) count), key -> evaluate(time, count));
        if (kept.size() > TIMES_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return values;
    }

    private double[][] evaluate(double time, int count) {
        double[][] values = new double[inputs.size()][count];
        Parallel.ranges(count, PIECE, (first, end) -> {
            for (int input = 0; input < values.length; input++) {
                for (int site = first; site < end; site++) {
                    values[input][site] = inputs.get(input).at(time, sites[site]);
                }
            }
        });
        return values;
    }
}
