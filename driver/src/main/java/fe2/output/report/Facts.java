package fe2.output.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import fe2.base.text.Digits;
import fe2.base.text.Durations;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The figures of a run's summary, in words. */
final class Facts {
    private Facts() {}

    static Map<String, String> engineering(JsonObject summary) {
        Map<String, String> facts = new LinkedHashMap<>();
        if (summary.has("peak-temperature")) {
            facts.put("Peak temperature", peak(summary));
        }
        if (summary.has("core-to-surface")) {
            facts.put("Largest core-to-surface difference", difference(summary));
        }
        JsonObject errors = summary.getAsJsonObject("balance-error");
        facts.put(
                "Relative balance error",
                errors.keySet().stream()
                        .map(field -> field + " " + number(errors, field, 2))
                        .collect(Collectors.joining(", ")));
        if (summary.has("table")) {
            JsonObject table = summary.getAsJsonObject("table");
            facts.put(
                    "Largest error of the table",
                    number(table, "largest-error", 2) + " at " + table.get("audited-points")
                            + " points that were solved afresh");
        }
        return facts;
    }

    static Map<String, String> lifts(JsonObject summary) {
        Map<String, String> facts = new LinkedHashMap<>();
        for (JsonElement element : summary.getAsJsonArray("lifts")) {
            JsonObject lift = element.getAsJsonObject();
            facts.put(
                    lift.get("name").getAsString() + ", poured after "
                            + Durations.text(lift.get("poured").getAsDouble()),
                    (lift.has("peak-temperature") ? "peak " + peak(lift) : "no temperature so far")
                            + (lift.has("core-to-surface") ? "; core to surface " + difference(lift) : ""));
        }
        return facts;
    }

    static Map<String, String> measurements(JsonObject summary) {
        Map<String, String> facts = new LinkedHashMap<>();
        summary.getAsJsonObject("measurements").asMap().forEach((name, element) -> {
            JsonObject own = element.getAsJsonObject();
            String unit = (" " + own.get("unit").getAsString()).replace(" 1", "");
            facts.put(
                    name,
                    own.has("rms-error")
                            ? "off by " + number(own, "rms-error", 3) + unit + " in the root mean square of "
                                    + own.get("points") + " points, by " + number(own, "mean-error", 2) + unit
                                    + " in the mean, and by at most " + number(own, "largest-error", 3) + unit
                            : "no point lies within the run");
        });
        return facts;
    }

    static Map<String, String> work(JsonObject summary) {
        Map<String, String> facts = new LinkedHashMap<>();
        for (String key : List.of(
                "unknowns",
                "steps",
                "rejected-steps",
                "newton-iterations",
                "rve-solves",
                "spark-jobs",
                "kernel",
                "linear-solver")) {
            facts.put(Plots.title(key).replace("Rve", "RVE"), summary.get(key).getAsString());
        }
        JsonObject seconds = summary.getAsJsonObject("seconds");
        double total = seconds.get("total").getAsDouble();
        seconds.keySet().forEach(phase -> {
            double spent = seconds.get(phase).getAsDouble();
            facts.put(
                    "Time: " + phase.replace('-', ' ').replace("rve", "RVEs"),
                    Durations.text(spent) + (spent < total ? "  " + Page.bar(spent / total, 30) : ""));
        });
        return facts;
    }

    private static String peak(JsonObject part) {
        JsonObject peak = part.getAsJsonObject("peak-temperature");
        return number(peak, "value", 4) + " °C at " + place(peak, "position") + when(peak);
    }

    private static String difference(JsonObject part) {
        JsonObject gap = part.getAsJsonObject("core-to-surface");
        return number(gap, "value", 4) + " K between " + place(gap, "core") + " and " + place(gap, "surface")
                + when(gap);
    }

    private static String number(JsonObject object, String key, int digits) {
        return Digits.of(object.get(key).getAsDouble(), digits);
    }

    private static String place(JsonObject object, String key) {
        return object.getAsJsonArray(key).asList().stream()
                .map(x -> Digits.of(Math.round(1000 * x.getAsDouble()) / 1000.0, 12))
                .collect(Collectors.joining(", ", "(", ") m"));
    }

    private static String when(JsonObject object) {
        return ", after " + Durations.text(object.get("time").getAsDouble());
    }
}
