package fe2.output;

import fe2.model.Column;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A table that a run wrote, read back.  */
public record ResultTable(List<String> headings, List<List<String>> rows) {
    /** Returns the number in a cell. An empty one is NaN. */
    public static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }

    /** Returns a heading without its unit. */
    public static String nameIn(String heading) {
        return heading.replaceFirst(" \\[[^\\[]*$", "");
    }

    /** Returns the column that a heading stands for. */
    public static Column columnOf(String heading) {
        String name = nameIn(heading);
        return new Column(userName(name), heading.substring(name.length()).replaceAll("^ \\[|]$", ""));
    }

    /** Returns a user's name without the mark that keeps a spreadsheet from running it. */
    public static String userName(String cell) {
        return cell.startsWith("'") && Csv.text(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
    }

    private List<String> texts(String name) {
        int column = headings.stream().map(ResultTable::nameIn).toList().indexOf(name);
        if (column < 0) {
            throw new IllegalArgumentException("there is no column " + name);
        }
        return rows.stream().map(row -> row.get(column)).toList();
    }

    /** Returns a column by its name without the unit. An empty cell is NaN. */
    public double[] column(String name) {
        return texts(name).stream().mapToDouble(ResultTable::number).toArray();
    }

    /** Splits the rows by the text in a column, in the order in which each text first appears. */
    public Map<String, ResultTable> by(String name) {
        List<String> keys = texts(name);
        Map<String, ResultTable> parts = new LinkedHashMap<>();
        IntStream.range(0, rows.size())
                .forEach(
                        row -> parts.computeIfAbsent(keys.get(row), key -> new ResultTable(headings, new ArrayList<>()))
                                .rows
                                .add(rows.get(row)));
        return parts;
    }
}
