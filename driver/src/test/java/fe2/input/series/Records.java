package fe2.input.series;

import fe2.Runs;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.InputFile;
import fe2.base.text.Quantity;
import fe2.base.text.Yaml;
import fe2.law.Field;
import fe2.model.values.Load;
import fe2.model.values.Polyline;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads a record as a case would. In its text, a tilde stands for the end of a line. */
final class Records {
    static final double HOUR = 3600;
    static final double DAY = 86_400;
    static final Quantity TEMPERATURE = Quantity.of(Field.TEMPERATURE);

    final Findings findings = new Findings();
    private final Runs runs;
    private SeriesReader reader;
    private String start = "";

    Records(Path folder) {
        runs = new Runs(folder);
    }

    Records startingAt(String date) {
        start = date == null ? "" : "start: '" + date + "'\n";
        return this;
    }

    Polyline line(String text, String options, Quantity quantity) {
        return (Polyline) read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), options, quantity);
    }

    Load read(byte[] bytes, String options, Quantity quantity) {
        runs.write("record", bytes);
        InputFile file = InputFile.of(
                runs.write("case.yaml", start + "csv: {file: record, " + Objects.toString(options, "") + "}")
                        .toString());
        Entry root = Yaml.read(file);
        reader = new SeriesReader(file, root.find("start"), 0, findings);
        return reader.read(root.get("csv"), quantity);
    }

    Map<String, Object> facts() {
        return reader.understood().get(0);
    }

    static double[] numbers(String words, double factor, double offset) {
        return Stream.of(words.split(" ", -1))
                .mapToDouble(word -> factor * Double.parseDouble(word) + offset)
                .toArray();
    }
}
