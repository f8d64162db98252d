package fe2.campaign.sweep;

import fe2.campaign.Amount;
import fe2.campaign.Key;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The runs of a sweep: every combination of the listed values, with the last key changing fastest, each with all the samples.
 *
 * @param runs for each run, the value of each factor
 */
public record Design(List<Factor> factors, List<List<String>> runs) {
    private static final int MOST_RUNS = 100_000;

    public static Design of(List<Factor.Listed> listed, List<Factor.Drawn> drawn, int samples, long seed) {
        List<Factor> factors =
                Stream.<Factor>concat(listed.stream(), drawn.stream()).toList();
        Key.requireDistinct(factors.stream().map(Factor::key).toList());
        if (listed.stream().mapToDouble(factor -> factor.values().size()).reduce(samples, (a, b) -> a * b)
                > MOST_RUNS) {
            throw factors.get(0).key().place().error("this sweep would have more than " + MOST_RUNS + " runs");
        }
        List<List<String>> runs = List.of(List.of());
        for (Factor.Listed factor : listed) {
            runs = product(runs, factor.values().stream().map(List::of).toList());
        }
        return new Design(
                factors,
                product(
                        runs,
                        IntStream.range(0, samples)
                                .mapToObj(sample -> drawn.stream()
                                        .map(factor -> factor.draw(seed, sample))
                                        .toList())
                                .toList()));
    }

    List<String> assignments(int run) {
        return IntStream.range(0, factors.size())
                .mapToObj(factor ->
                        factors.get(factor).key().path() + "=" + runs.get(run).get(factor))
                .toList();
    }

    /** Returns one run for each combination of the values that are no numbers, since only those can name files, and a few more. */
    List<List<String>> representatives() {
        Set<List<String>> seen = new HashSet<>();
        return IntStream.range(0, runs.size())
                .filter(run -> seen.add(runs.get(run).stream()
                                .filter(value -> Amount.parse(value).isEmpty())
                                .toList())
                        || run == runs.size() / 2
                        || run == runs.size() - 1)
                .mapToObj(this::assignments)
                .toList();
    }

    /** Returns the unit in which all values of a factor can be given, unless some are no numbers. */
    Optional<String> unit(int factor) {
        return Amount.parse(runs.get(0).get(factor))
                .map(Amount::unit)
                .filter(unit -> runs.stream()
                        .allMatch(run -> Amount.parse(run.get(factor))
                                .flatMap(amount -> amount.in(unit))
                                .isPresent()));
    }

    /** Returns a factor's value in each run in that unit, or else the number of that value among its others. */
    double[] numbers(int factor) {
        List<String> values = runs.stream().map(run -> run.get(factor)).toList();
        List<String> distinct = values.stream().distinct().toList();
        Optional<String> unit = unit(factor);
        return values.stream()
                .mapToDouble(value -> unit.flatMap(
                                common -> Amount.parse(value).orElseThrow().in(common))
                        .map(Amount::value)
                        .orElseGet(() -> distinct.indexOf(value) + 1.0))
                .toArray();
    }

    private static List<List<String>> product(List<List<String>> first, List<List<String>> second) {
        return first.stream()
                .flatMap(a -> second.stream()
                        .map(b -> Stream.concat(a.stream(), b.stream()).toList()))
                .toList();
    }
}
