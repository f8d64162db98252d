package fe2;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import fe2.base.files.Location;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.Vtu;
import fe2.output.report.VtuReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A folder of results. */
public record Output(Path folder) {
    public String text(String name) {
        return Runs.read(folder.resolve(name));
    }

    public String history() {
        return text("history.csv");
    }

    /** Returns a column of a table, by its name without the unit. An empty cell is NaN. */
    public double[] column(String file, String name) {
        List<CsvRecord> rows =
                CsvReader.builder().ofCsvRecord(text(file)).stream().toList();
        List<String> names = rows.get(0).getFields().stream()
                .map(heading -> heading.replaceFirst(" \\[.*", ""))
                .toList();
        assertThat(names).contains(name);
        return rows.stream()
                .skip(1)
                .map(row -> row.getField(names.indexOf(name)))
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    public double[] column(String name) {
        return column("history.csv", name);
    }

    public double last(String name) {
        double[] values = column(name);
        return values[values.length - 1];
    }

    public double at(double time, String name) {
        int row = Arrays.binarySearch(column("time"), time);
        assertThat(row).as("a row at %s s", time).isNotNegative();
        return column(name)[row];
    }

    /** Returns a value of the summary by a path such as "balance-error.pressure". */
    public JsonElement summary(String path) {
        JsonElement element = JsonParser.parseString(text("summary.json"));
        for (String key : path.split("\\.", -1)) {
            element = element.getAsJsonObject().get(key);
        }
        return element;
    }

    public List<String> warnings() {
        return summary("warnings").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    /** Returns the values of a field at all nodes of all snapshots. */
    public DoubleSummaryStatistics everywhere(String field) {
        ResultFiles files = new ResultFiles(Location.of(folder.toString()));
        return files.names().stream()
                .filter(name -> name.startsWith("fields-"))
                .map(name -> VtuReader.read(files.folder().child(name)))
                .flatMapToDouble(grid -> Arrays.stream(grid.pointData().get(field)))
                .summaryStatistics();
    }

    public double number(String path) {
        return summary(path).getAsDouble();
    }

    public Vtu snapshot(int number) {
        return VtuReader.read(
                Location.of(folder.resolve(ResultNames.snapshot(number)).toString()));
    }
}
