package fe2.output;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fe2.files.Location;
import fe2.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** A folder of results, for reading. The run that writes it may still be under way. */
public record ResultFiles(Location folder) {
    public List<String> names() {
        try {
            return folder.list();
        } catch (IOException e) {
            throw new Place(folder.toString()).error("this folder cannot be read: " + Location.reason(e));
        }
    }

    public JsonObject summary() {
        return JsonParser.parseString(text(ResultNames.SUMMARY)).getAsJsonObject();
    }

    /** Returns a table, which is empty if the run has none of that name. */
    public ResultTable table(String name) {
        return ResultTable.parse(names().contains(name) ? text(name) : "");
    }

    public String text(String name) {
        try (InputStream in = folder.child(name).open()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new Place(folder.child(name).toString())
                    .error("this file cannot be read: "
                            + (e instanceof NoSuchFileException ? "it does not exist" : Location.reason(e)));
        }
    }
}
