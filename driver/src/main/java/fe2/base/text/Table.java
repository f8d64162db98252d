package fe2.base.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import fe2.law.Parameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A CSV file as people save it: with commas, semicolons or tabs, a title above the header, empty rows, columns in
 * any order and letter case, and a unit in brackets after a column's name.
 */
public final class Table {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int LONGEST_TITLE = 50;
    private static final Pattern QUOTED = Pattern.compile("^\"(.*)\"$");
    private static final Pattern HEADING = Pattern.compile("(.*?)\\s*(?:\\[(.*)]|\\((.*)\\))");

    /** A row with trimmed cells, without the empty ones at its end. */
    public record Row(Place place, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final Row header;
    private final List<String> names;
    private final List<Row> rows;
    private final DecimalMark mark;

    private Table(List<Row> all, int headerRow, char separator) {
        header = all.get(headerRow);
        names = header.cells.stream().map(Table::nameIn).toList();
        rows = all.subList(headerRow + 1, all.size());
        if (rows.isEmpty()) {
            throw header.place.error("the table has a header, but no rows");
        }
        for (Row row : rows) {
            if (row.cells.size() > names.size()) {
                String hint = separator == ',' ? "; a decimal comma needs semicolons between the cells" : "";
                throw row.place.error(
                        "the row has " + row.cells.size() + " cells, but the header has " + names.size() + hint);
            }
        }
        mark = new DecimalMark(rows, separator);
    }

    /**
     * Reads a table.
     *
     * @param isHeader tells from a row's names and the cells of the next row whether the table starts there
     * @param wanted describes the header, for the message that none was found
     */
    public static Table read(InputFile file, BiFunction<List<String>, List<String>, Boolean> isHeader, String wanted) {
        String text = file.text(InputFile.LARGEST_DATA);
        int bestRow = -1;
        int mostColumns = 1;
        char best = ',';
        for (char separator : SEPARATORS) {
            List<Row> top = split(file, text, separator, LONGEST_TITLE);
            for (int i = 0; i < top.size(); i++) {
                List<String> names =
                        top.get(i).cells.stream().map(Table::nameIn).toList();
                if (names.size() > mostColumns
                        && isHeader.apply(names, i + 1 < top.size() ? top.get(i + 1).cells : List.of())) {
                    bestRow = i;
                    mostColumns = names.size();
                    best = separator;
                    break;
                }
            }
        }
        if (bestRow < 0) {
            throw new Place(file.name(), 1).error("no header was found; the table needs " + wanted);
        }
        return new Table(split(file, text, best, Integer.MAX_VALUE), bestRow, best);
    }

    /** Returns a heading in lower case, with hyphens between its words and without its unit. */
    public static String nameIn(String heading) {
        Matcher matcher = HEADING.matcher(heading);
        String name = matcher.matches() ? matcher.group(1) : heading;
        return name.replaceFirst("^#\\s*", "").toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", "-");
    }

    public Place place() {
        return header.place;
    }

    public List<String> names() {
        return names;
    }

    public List<Row> rows() {
        return rows;
    }

    /** Returns the number of a column that must be there, once. */
    public int column(String name) {
        if (!names.contains(name)) {
            throw place().error("the column '" + name + "' is missing"
                    + Names.nearest(name, names)
                            .map(near -> "; is " + Names.quoted(near) + " misspelt?")
                            .orElse(" from the header " + Names.quoted(String.join(", ", header.cells))));
        }
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            throw place().error("the column " + Names.quoted(name) + " is there twice");
        }
        return names.indexOf(name);
    }

    /** Returns the unit in a column's heading, or the empty text. */
    private String unitText(int column) {
        Matcher matcher = HEADING.matcher(header.cell(column));
        String unit = matcher.matches()
                ? Objects.requireNonNullElse(matcher.group(2), matcher.group(3)).strip()
                : "";
        return unit.equals("-") ? "" : unit;
    }

    /** Also takes a heading that is nothing but a unit of the quantity, as in a row of units below the names. */
    public String unitText(int column, Quantity quantity) {
        return quantity.hasUnit(header.cell(column)) ? header.cell(column) : unitText(column);
    }

    /** Returns a column in SI. That is its unit, also for a temperature, unless its heading gives another. */
    public double[] numbers(String name, Quantity quantity) {
        int column = column(name);
        boolean kelvin = unitText(column).isEmpty() && quantity.unit().equals(Parameter.TEMPERATURE);
        Unit unit = quantity.unitOf(kelvin ? "K" : unitText(column), name, place());
        return rows.stream()
                .mapToDouble(row -> number(row, column, unit, quantity))
                .toArray();
    }

    public double number(Row row, int column, Unit unit, Quantity quantity) {
        String name = names.get(column);
        return quantity.inRange(
                unit.toSi(mark.read(row.cell(column), name, row.place)), row.cell(column), name, row.place);
    }

    private static List<Row> split(InputFile file, String text, char separator, int most) {
        List<Row> rows = new ArrayList<>();
        long line = 0;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text)) {
            for (Iterator<CsvRecord> records = reader.iterator(); rows.size() < most && records.hasNext(); ) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFields());
                // After a space, the parser takes quotes for part of the cell.
                cells.replaceAll(cell -> QUOTED.matcher(Quantity.plain(cell)).replaceFirst("$1"));
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(new Place(file.name(), line), cells));
                }
            }
        } catch (IOException | CsvParseException e) {
            throw new Place(file.name(), line + 1).error("this is not valid CSV: " + e.getMessage());
        }
        return rows;
    }
}
