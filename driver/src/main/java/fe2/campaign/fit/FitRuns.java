package fe2.campaign.fit;

import fe2.campaign.Setup;
import fe2.campaign.Trial;
import fe2.campaign.TrialResult;
import fe2.cluster.Cluster;
import fe2.cluster.LongTasks;
import fe2.output.Misfit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs all cases of a fit at some places of its unknowns, each as a Spark task. */
final class FitRuns {
    /** One run of each case. */
    record Outcome(List<TrialResult> results) {
        Optional<String> failure() {
            return TrialResult.firstFailure(results);
        }

        List<Misfit> misfits() {
            return results.stream().flatMap(result -> result.misfits().stream()).toList();
        }

        /** Returns the times at which the steps of each case have ended. */
        List<double[]> steps() {
            return results.stream().map(result -> result.history().times()).toList();
        }
    }

    private final List<Unknown> unknowns;
    private final LongTasks<Trial, TrialResult> tasks;
    private final int cases;
    private int count;

    FitRuns(List<Setup> setups, List<Unknown> unknowns, Cluster cluster) {
        this.unknowns = unknowns;
        tasks = Trial.onExecutors(setups, cluster);
        cases = setups.size();
    }

    static List<String> assignments(List<Unknown> unknowns, double[] place) {
        return IntStream.range(0, place.length)
                .mapToObj(i -> unknowns.get(i).assignment(place[i]))
                .toList();
    }

    /** Lets each run choose its own steps. */
    List<Outcome> at(List<double[]> places) {
        return at(places, Collections.nCopies(cases, new double[0]));
    }

    List<Outcome> at(List<double[]> places, List<double[]> steps) {
        List<Trial> trials = places.stream()
                .flatMap(place -> IntStream.range(0, cases)
                        .mapToObj(setup -> new Trial(setup, assignments(unknowns, place), steps.get(setup))))
                .toList();
        TrialResult[] results = new TrialResult[trials.size()];
        tasks.run(trials, (number, result) -> results[number] = result, () -> false);
        count += results.length;
        return IntStream.range(0, places.size())
                .mapToObj(i -> new Outcome(List.of(results).subList(i * cases, (i + 1) * cases)))
                .toList();
    }

    int count() {
        return count;
    }
}
