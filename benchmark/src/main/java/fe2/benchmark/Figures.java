package fe2.benchmark;

import com.google.gson.JsonObject;
import fe2.base.text.Digits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named measurements, each with its value in every round. */
final class Figures {
    private final Map<String, List<Double>> rounds = new LinkedHashMap<>();

    /** Notes a value, and returns it. */
    double add(String name, double value) {
        System.err.println(name + ": " + Digits.of(value, 4));
        rounds.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
        return value;
    }

    /** Notes the share of each phase in a run. */
    void addPhases(String name, Run run) {
        JsonObject seconds = run.summary().getAsJsonObject("seconds");
        seconds.keySet().stream()
                .filter(phase -> !phase.equals("total"))
                .forEach(phase -> add(name + ", " + phase + " [s]", run.seconds(phase)));
    }

    String table() {
        StringBuilder table =
                new StringBuilder("| Figure | Median | Lowest | Highest | Rounds |\n|---|---|---|---|---|\n");
        rounds.forEach((name, values) -> {
            List<Double> sorted = values.stream().sorted().toList();
            int last = sorted.size() - 1;
            double median = (sorted.get(last / 2) + sorted.get((last + 1) / 2)) / 2;
            table.append(String.join(
                    " | ",
                    "| " + name,
                    Digits.of(median, 4),
                    Digits.of(sorted.get(0), 4),
                    Digits.of(sorted.get(last), 4),
                    sorted.size() + " |\n"));
        });
        return table.toString();
    }
}
