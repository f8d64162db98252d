package fe2.benchmark;

import com.google.gson.JsonObject;
import fe2.output.ResultTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A finished run.
 *
 * @param wall the seconds of the whole process
 * @param residentMib the most memory that the process held
 * @param earlier the summaries that it wrote on its way
 *
 */
record Run(ResultTable history, JsonObject summary, double wall, double residentMib, List<JsonObject> earlier) {
    double number(String key) {
        return summary.get(key).getAsDouble();
    }

    double seconds(String phase) {
        return summary.getAsJsonObject("seconds").get(phase).getAsDouble();
    }

    /** Leaves out what a run does only once. */
    double secondsInSteps() {
        return seconds("total") - seconds("setup") - seconds("output") - seconds("checkpoint");
    }

    double secondsPerStep() {
        return secondsInSteps() / number("steps");
    }

    /** Returns by how much a count or a time has grown since the first summary after a third of the stepping. */
    double later(ToDoubleFunction<Run> measure) {
        Run then = earlier.stream()
                .map(own -> new Run(history, own, wall, residentMib, List.of()))
                .filter(own -> own.secondsInSteps() > secondsInSteps() / 3)
                .findFirst()
                .orElseThrow();
        return measure.applyAsDouble(this) - measure.applyAsDouble(then);
    }

    /** Returns the largest difference from another run in a field at any probe, at the times that both have. */
    double difference(Run other, String field) {
        double[] times = history.column("time");
        double[] otherTimes = other.history.column("time");
        return history.headings().stream()
                .map(ResultTable::nameIn)
                .filter(name -> name.endsWith("." + field))
                .flatMapToDouble(name -> {
                    double[] own = history.column(name);
                    double[] others = other.history.column(name);
                    return IntStream.range(0, times.length)
                            .filter(row -> Arrays.binarySearch(otherTimes, times[row]) >= 0)
                            .mapToDouble(
                                    row -> Math.abs(own[row] - others[Arrays.binarySearch(otherTimes, times[row])]));
                })
                .max()
                .orElseThrow();
    }
}
