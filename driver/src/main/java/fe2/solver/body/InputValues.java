package fe2.solver.body;

import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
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

    private final List<Load> inputs;
    private final Site[] sites;
    private final Map<List<Object>, double[][]> kept = new LinkedHashMap<>();

    public InputValues(List<Load> inputs, int count, IntFunction<double[]> positionOfSite) {
        this.inputs = inputs;
        sites = IntStream.range(0, inputs.isEmpty() ? 0 : count)
                .mapToObj(positionOfSite)
                .map(Site::new)
                .toArray(Site[]::new);
    }

    /** Returns the values by input, and then for the first so many sites. */
    public double[][] at(Moment moment, int count) {
        if (inputs.isEmpty()) {
            return new double[0][];
        }
        double[][] values = kept.computeIfAbsent(List.of(moment, count), key -> evaluate(moment, count));
        if (kept.size() > TIMES_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return values;
    }

    private double[][] evaluate(Moment moment, int count) {
        double[][] values = new double[inputs.size()][count];
        Parallel.ranges(count, PIECE, (first, end) -> {
            for (int input = 0; input < values.length; input++) {
                for (int site = first; site < end; site++) {
                    values[input][site] = inputs.get(input).at(moment, sites[site]);
                }
            }
        });
        return values;
    }
}
