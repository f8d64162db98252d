package fe2.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.base.text.InputFile;
import fe2.base.text.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A folder of results, for reading. The run that writes it may still be under way. */
public record ResultFiles(Location folder) {
    private static final Pattern TIME = Pattern.compile("timestep=\"([^\"]*)\"");

    /** Returns the files of a run's own folder as they are on this machine, whether they have been published or not. */
    public static ResultFiles workingCopy(Folder folder) {
        return new ResultFiles(Location.of(folder.path("").toString()));
    }

    public List<String> names() {
        try {
            return folder.list();
        } catch (IOException e) {
            throw new Place(folder.toString()).error("this folder cannot be read: " + Location.reason(e));
        }
    }

    public JsonObject summary() {
        if (!names().contains(ResultNames.SUMMARY)) {
            throw new Place(folder.toString())
                    .error("this is not a folder of results: it has no " + ResultNames.SUMMARY);
        }
        try {
            return JsonParser.parseString(text(ResultNames.SUMMARY)).getAsJsonObject();
        } catch (JsonParseException | IllegalStateException e) {
            throw new Place(folder.toString()).error("the results are not as a run left them: " + e);
        }
    }

    /** Returns the case file of the run whose results these are, unless its summary is missing or damaged. */
    public Optional<String> caseFile() {
        try {
            return Optional.of(
                    summary().getAsJsonObject("repeat").get("case-file").getAsString());
        } catch (RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    public List<String> warnings() {
        return warningsIn(summary());
    }

    public static List<String> warningsIn(JsonObject summary) {
        return summary.getAsJsonArray("warnings").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    /** Returns a whole table, which is empty if the run has none of that name. */
    public ResultTable table(String name) {
        List<List<String>> rows = new ArrayList<>();
        return new ResultTable(scan(name, rows::add), rows);
    }

    /** Gives each row of a table to an action without keeping it, and returns the headings. */
    public List<String> scan(String name, Consumer<List<String>> action) {
        List<String> headings = new ArrayList<>();
        if (names().contains(name)) {
            read(name, in -> {
                RowReader.read(in, row -> {
                    if (headings.isEmpty()) {
                        headings.addAll(row);
                    } else {
                        action.accept(row);
                    }
                });
                return headings;
            });
        }
        return headings;
    }

    /** Returns the time of each snapshot that has a file. */
    public double[] snapshotTimes() {
        return !names().contains(ResultNames.COLLECTION)
                ? new double[0]
                : read(
                        ResultNames.COLLECTION,
                        in -> new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                                .lines()
                                .flatMap(line -> TIME.matcher(line).results())
                                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                                .toArray());
    }

    public String text(String name) {
        return read(name, in -> new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }

    private <T> T read(String name, InputFile.Reading<T> reading) {
        try (InputStream in = folder.child(name).open()) {
            return reading.from(in);
        } catch (IOException e) {
            throw new Place(folder.child(name).toString())
                    .error("this file cannot be read: "
                            + (e instanceof NoSuchFileException ? "it does not exist" : Location.reason(e)));
        }
    }
}
