package fe2.api;

import com.google.gson.JsonParser;
import fe2.base.files.Location;
import fe2.base.text.Entry;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.base.text.Yaml;
import fe2.model.Column;
import fe2.output.History;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.report.Report;
import fe2.simulation.Simulation;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A folder of results. Its numbers are those of its files: in SI, but with temperatures in degC. */
public final class Fe2Results {
    private final ResultFiles files;
    private final Simulation.Status status;
    private @Nullable History history;
    private @Nullable String summary;

    Fe2Results(Location folder, Simulation.Status status) {
        files = new ResultFiles(folder);
        this.status = status;
    }

    /** Opens the results of any earlier run, by a path or a Hadoop URI. */
    public static Fe2Results open(String folder) {
        return Fe2Exception.guard(() -> {
            Location location = InputFile.of(folder).location();
            return new Fe2Results(
                    location,
                    Simulation.Status.valueOf(new ResultFiles(location)
                            .summary()
                            .get("status")
                            .getAsString()
                            .toUpperCase(Locale.ROOT)));
        });
    }

    public String folder() {
        return files.folder().toString();
    }

    /** Returns whether the run has reached its end. */
    public boolean isCompleted() {
        return status == Simulation.Status.COMPLETED;
    }

    /** Returns the seconds at the end of each step. */
    public double[] times() {
        return history().times().clone();
    }

    /** Returns the names of the columns of history.csv, such as "core.temperature". */
    public List<String> columns() {
        return history().columns().stream().map(Column::name).toList();
    }

    /** Returns a column at the end of each step. An empty cell is NaN. */
    public double[] column(String name) {
        return history().column(known(name)).orElseThrow().clone();
    }

    /** Returns a column at any time, between the steps as a measurement would see it. It is NaN outside the run. */
    public double at(String name, double seconds) {
        return history().at(known(name), new double[] {seconds})[0];
    }

    /** Returns a number of summary.json by its keys, such as "peak-temperature" and "value". */
    public double number(String... keys) {
        return Fe2Exception.guard(() -> {
            Entry entry = Yaml.argument(summary(), "the summary", place());
            for (String key : keys) {
                entry = entry.isList() ? entry.items().get(Integer.parseInt(key)) : entry.get(key);
            }
            return entry.number(Quantity.NUMBER);
        });
    }

    public List<String> warnings() {
        return Fe2Exception.guard(
                () -> ResultFiles.warningsIn(JsonParser.parseString(summary()).getAsJsonObject()));
    }

    /** Returns the text of summary.json. */
    public synchronized String summary() {
        if (summary == null) {
            summary = Fe2Exception.guard(() -> files.text(ResultNames.SUMMARY));
        }
        return summary;
    }

    /** Writes report.html again, and returns where it is. */
    public String writeReport() {
        return Fe2Exception.guard(() -> Report.write(files).toString());
    }

    /** Reads the history and the summary now, since another run may replace them. */
    synchronized Fe2Results keeping(ResultFiles written) {
        history = History.read(written);
        summary = written.text(ResultNames.SUMMARY);
        return this;
    }

    private String known(String name) {
        List<String> names = columns();
        return Fe2Exception.guard(() -> Names.require(name, names, "column", place()));
    }

    private Place place() {
        return new Place(folder());
    }

    private synchronized History history() {
        if (history == null) {
            history = Fe2Exception.guard(() -> History.read(files));
        }
        return history;
    }
}
