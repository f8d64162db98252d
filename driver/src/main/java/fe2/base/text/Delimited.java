package fe2.base.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Splits text into rows of trimmed cells, one row at a time. */
public final class Delimited implements Iterator<Table.Row> {
    public static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** The separator of columns that are lined up with any number of spaces. */
    public static final char SPACES = ' ';

    private final String source;
    private final char separator;
    private final Iterator<CsvRecord> records;
    private long line;

    private Delimited(Reader text, String source, char separator) {
        this.source = source;
        this.separator = separator;
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text)
                .iterator();
    }

    /** Returns the rows that are not empty. The caller closes the text. */
    public static Stream<Table.Row> rows(Reader text, String source, char separator) {
        return StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(
                                new Delimited(text, source, separator), Spliterator.ORDERED),
                        false)
                .filter(row -> !row.cells().isEmpty());
    }

    @Override
    public boolean hasNext() {
        try {
            return records.hasNext();
        } catch (CsvParseException e) {
            throw new Place(source, line + 1).error("this is not valid CSV: " + e.getMessage());
        }
    }

    @Override
    public Table.Row next() {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        List<String> cells = new ArrayList<>(record.getFields());
        if (separator == SPACES) {
            cells.removeIf(String::isBlank);
        }
        cells.replaceAll(Delimited::unquoted);
        return Table.Row.of(new Place(source, line), cells);
    }

    /** After a space, the parser takes quotes for part of the cell. */
    private static String unquoted(String field) {
        String cell = Quantity.plain(field);
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1)
                : cell;
    }
}
