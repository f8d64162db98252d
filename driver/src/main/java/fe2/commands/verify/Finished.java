package fe2.commands.verify;

import com.google.gson.JsonObject;
import fe2.model.values.Polyline;
import fe2.output.Csv;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.ResultTable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** The results of one run of a study. */
record Finished(ResultTable history, ResultTable profiles, JsonObject summary) {
    static final double DAY = 86_400;

    Finished(ResultFiles files) {
        this(files.table(ResultNames.HISTORY), files.table(ResultNames.PROFILES), files.summary());
    }

    double[] column(String name, double factor) {
        return Arrays.stream(history.column(name)).map(value -> factor * value).toArray();
    }

    double[] days() {
        return column("time", 1 / DAY);
    }

    Polyline inTime(String name) {
        return new Polyline(history.column("time"), history.column(name));
    }

    double last(String name) {
        return inTime(name).at(Double.MAX_VALUE);
    }

    /** Returns the case's only profile at one of its times. */
    ResultTable profile(double time) {
        return Objects.requireNonNull(profiles.by("time").get(Csv.exact(time)));
    }

    double seconds() {
        return summary.getAsJsonObject("seconds").get("total").getAsDouble();
    }

    double unknowns() {
        return summary.get("unknowns").getAsDouble();
    }

    static double[] minus(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }

    static double rootMeanSquare(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }
}
