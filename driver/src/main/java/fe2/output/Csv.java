package fe2.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Rows of CSV that read the same under every locale, and in which a name is never taken for a formula. */
public final class Csv {
    private static final MathContext DIGITS = new MathContext(12);

    private Csv() {}

    public static String row(List<String> cells) {
        StringWriter text = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(text)) {
            writer.writeRecord(cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Returns a cell that starts with a user's name. A spreadsheet shows it as text. */
    public static String text(String name) {
        return name.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + name : name;
    }

    /** Returns a result to twelve digits. */
    public static String number(double value) {
        return Double.toString(new BigDecimal(value, DIGITS).doubleValue());
    }

    /** Returns an empty cell for NaN. */
    public static String numberOrNothing(double value) {
        return Double.isNaN(value) ? "" : number(value);
    }

    /** Returns a number that reads back exactly. */
    public static String exact(double value) {
        return Double.toString(value);
    }
}
