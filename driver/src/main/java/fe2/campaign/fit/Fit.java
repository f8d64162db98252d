package fe2.campaign.fit;

import fe2.base.state.RunFailure;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Place;
import fe2.campaign.Amount;
import fe2.campaign.Key;
import fe2.campaign.Setup;
import fe2.cluster.Cluster;
import fe2.simulation.PreparedRun;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Finds the values of some keys with which one case or several come nearest to their measurements. It starts from the best of the cases'
 * own values and a few others between the bounds. Then it takes turns: a run chooses its steps, and a {@link Descent} goes on with those.
 */
public final class Fit {
    private static final int MOST_ROUNDS = 8;

    /** The steps of the start may not suit the place that it leads to, so the first descent is short. */
    private static final int FIRST_ITERATIONS = 4;

    private static final int ITERATIONS = 20;

    private final List<Setup> setups;
    private final List<Unknown> unknowns;
    private final double[] start;

    /** Reads the cases and gathers their files. */
    public Fit(List<Setup> given, List<Unknown> unknowns) {
        Key.requireDistinct(unknowns.stream().map(Unknown::key).toList());
        this.unknowns = unknowns;
        Entry tree = given.get(0).source().open().tree();
        start = unknowns.stream().mapToDouble(unknown -> unknown.start(tree)).toArray();
        double[] inside = Arrays.stream(start).map(place -> 0.3 + 0.37 * place).toArray();
        setups = Findings.each(given, setup -> {
            // A key that takes only whole numbers, or none, is found out at a place that is not round.
            PreparedRun prepared = setup.prepare(FitRuns.assignments(unknowns, inside));
            if (prepared.file().measurements().isEmpty()) {
                throw prepared.model().place().error("a fit needs the key 'measurements' in every case");
            }
            return setup.packed(List.of(FitRuns.assignments(unknowns, inside)));
        });
    }

    public FitResult run(Cluster cluster, Consumer<String> notes) {
        FitRuns runs = new FitRuns(setups, unknowns, cluster);
        SobolSequenceGenerator spread = new SobolSequenceGenerator(start.length);
        List<double[]> places = Stream.concat(
                        Stream.of(start),
                        Stream.generate(spread::nextVector).skip(1).limit(2L * start.length + 1))
                .toList();
        List<FitRuns.Outcome> tried = runs.at(places);
        FitRuns.Outcome first = tried.stream()
                .filter(outcome -> outcome.failure().isEmpty())
                .findFirst()
                .orElseThrow(() -> new RunFailure("every run between these bounds fails: "
                        + tried.get(0).failure().orElseThrow()));
        Weights common = new Weights(first.misfits());
        if (common.count() <= start.length) {
            throw new Place(setups.get(0).source().name())
                    .error("only " + common.count() + " measurements lie within the runs, but a fit of " + start.length
                            + " keys needs more");
        }
        int best = IntStream.range(0, places.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> common.cost(tried.get(i))))
                .orElseThrow();
        double[] place = places.get(best);
        FitRuns.Outcome planned = tried.get(best);
        for (int round = 1; ; round++) {
            Descent descent = new Descent(runs, planned);
            RealVector found =
                    MatrixUtils.createRealVector(descent.from(place, round == 1 ? FIRST_ITERATIONS : ITERATIONS));
            Uncertainty uncertainty = Uncertainty.of(
                    descent.slopes(found),
                    descent.weights().bySeries(descent.outcome(found).misfits()));
            boolean settled = round > 1 && isNear(found, place, uncertainty);
            place = found.toArray();
            planned = runs.at(List.of(place)).stream()
                    .filter(outcome -> outcome.failure().isEmpty())
                    .findFirst()
                    .orElse(descent.outcome(found));
            notes.accept("round " + round + ", " + runs.count() + " runs: "
                    + planned.misfits().stream()
                            .filter(misfit -> misfit.rms() >= 0)
                            .map(misfit -> misfit.column().name() + " is off by "
                                    + new Amount(misfit.rms(), misfit.column().differenceUnit()).text(3))
                            .collect(Collectors.joining(", ")));
            if (settled || round == MOST_ROUNDS) {
                return new FitResult(setups, unknowns, place, uncertainty, first, planned, runs.count(), settled);
            }
        }
    }

    /** New steps move the best place a little, even for exact data, so a thousandth of the way between the bounds also counts as near. */
    private static boolean isNear(RealVector found, double[] before, Uncertainty uncertainty) {
        return IntStream.range(0, before.length)
                .allMatch(i -> Math.abs(found.getEntry(i) - before[i]) <= Math.max(1e-3, uncertainty.deviation(i)));
    }
}
