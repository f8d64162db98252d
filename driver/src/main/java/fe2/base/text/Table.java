package fe2.base.text;

import fe2.law.Parameter;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A CSV file as people save it: with commas, semicolons or tabs, a title above the header, empty rows, columns in
 * any order and letter case, and a unit in brackets after a column's name.
 */
public final class Table {

    /** The header and the first rows of data must be among so many rows. */
    public static final int LONGEST_TITLE = 3000;

    private static final Pattern HEADING = Pattern.compile("(.*?)\\s*(?:\\[(.*)]|\\((.*)\\))");

    /** A row with trimmed cells, without the empty ones at its end. */
    public record Row(Place place, List<String> cells) {
        /** Drops the empty cells from the end of a list. */
        public static Row of(Place place, List<String> cells) {
            int end = cells.size();
            while (end > 0 && cells.get(end - 1).isEmpty()) {
                end--;
            }
            return new Row(place, end == cells.size() ? cells : cells.subList(0, end));
        }

        /** Refuses a row with more cells than its header has names. */
        public void requireAtMost(int names, char separator) {
            if (cells.size() > names) {
                String hint = separator == ',' ? "; a decimal comma needs semicolons between the cells" : "";
                throw place.error("the row has " + cells.size() + " cells, but the header has " + names + hint);
            }
        }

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
        rows.forEach(row -> row.requireAtMost(names.size(), separator));
        mark = new DecimalMark(rows, separator);
    }

    /**
     * Reads a table.
     *
     * @param isHeader tells from a row's names whether the table starts there
     * @param wanted describes the header, for the message that none was found
     */
    public static Table read(InputFile file, Predicate<List<String>> isHeader, String wanted) {
        String text = file.text(InputFile.LARGEST_DATA);
        int bestRow = -1;
        int mostColumns = 1;
        char best = ',';
        for (char separator : Delimited.SEPARATORS) {
            List<Row> top = split(file, text, separator, LONGEST_TITLE);
            for (int i = 0; i < top.size(); i++) {
                List<String> names =
                        top.get(i).cells.stream().map(Table::nameIn).toList();
                if (names.size() > mostColumns && isHeader.test(names)) {
                    bestRow = i;
                    mostColumns = names.size();
                    best = separator;
                    break;
                }
            }
        }
        if (bestRow < 0) {
            throw new Place(file.name(), 1)
                    .error("no header was found in the first " + LONGEST_TITLE + " rows; the table needs " + wanted);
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

    /** Returns a column in SI. That is its unit, also for a temperature, unless its heading gives another. */
    public double[] numbers(String name, Quantity quantity) {
        int column = column(name);
        boolean kelvin = unitText(column).isEmpty() && quantity.unit().equals(Parameter.TEMPERATURE);
        Unit unit = quantity.unitOf(kelvin ? "K" : unitText(column), name, place());
        return rows.stream()
                .mapToDouble(row -> number(row, column, unit, quantity))
                .toArray();
    }

    private double number(Row row, int column, Unit unit, Quantity quantity) {
        String name = names.get(column);
        BigDecimal number = mark.read(row.cell(column), name, row.place);
        mark.confirm();
        return quantity.inRange(unit.toSi(number), row.cell(column), name, row.place);
    }

    private static List<Row> split(InputFile file, String text, char separator, int most) {
        return Delimited.rows(new StringReader(text), file.name(), separator)
                .limit(most)
                .toList();
    }
}
