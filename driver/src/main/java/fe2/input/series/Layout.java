package fe2.input.series;

import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Table;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a sheet has its record.
 *
 * @param head the row of names, and then any rows of units, formats or statistics
 * @param sample the first rows of data
 * @param key a column that holds a time, or a part of one, in every row of data
 */
record Layout(Sheet sheet, List<Table.Row> head, List<Table.Row> sample, int key) {
    Place place() {
        return head.get(0).place();
    }

    int width() {
        return head.get(0).cells().size();
    }

    IntStream columns() {
        return IntStream.range(0, width());
    }

    /** Returns a column's cell in the row of names. */
    String heading(int column) {
        return head.get(0).cell(column).replaceFirst("^#\\s*", "");
    }

    /** Returns a column's name in lower case, without its brackets. */
    String name(int column) {
        return Table.nameIn(heading(column));
    }

    /** Returns the cells of the sample that are not missing. */
    Stream<String> cells(int column) {
        return sample.stream().map(row -> row.cell(column)).filter(cell -> !Cells.isMissing(cell));
    }

    /** Returns whether most of those pass a test. The others are refused by their line when they are read. */
    boolean holds(int column, Predicate<String> test) {
        return 2 * cells(column).filter(test).count() > cells(column).count();
    }

    boolean holdsClocks(int column) {
        return holds(column, cell -> cell.contains(":") && Dates.isClock(cell));
    }

    DoubleSummaryStatistics numbers(int column) {
        return cells(column)
                .mapToDouble(Cells::roughly)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** Hands the rows from the first of data on to a function. */
    <T> T scan(Function<Stream<Table.Row>, T> reader) {
        long first = sample.get(0).place().line();
        return sheet.scan(rows -> reader.apply(rows.dropWhile(row -> row.place().line() < first)));
    }

    /** Returns the columns that a name could mean: by the whole heading, else without its unit, else in a row below the names. */
    List<Integer> find(String typed) {
        return Stream.<IntPredicate>of(
                        column -> whole(heading(column)).equals(whole(typed)),
                        column -> whole(Table.nameIn(heading(column))).equals(whole(typed)),
                        column -> whole(heading(column)).startsWith(whole(typed) + "(")
                                || whole(heading(column)).startsWith(whole(typed) + ","),
                        column -> name(column).equals(Table.nameIn(typed)),
                        column -> head.stream()
                                .anyMatch(row -> Table.nameIn(row.cell(column)).equals(Table.nameIn(typed))))
                .map(test -> columns().filter(test).boxed().toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Returns the column that a name means, or a number that counts from 1. */
    int column(String typed) {
        List<Integer> found = find(typed);
        if (found.isEmpty() && typed.matches("[1-9]\\d{0,3}") && Integer.parseInt(typed) <= width()) {
            return Integer.parseInt(typed) - 1;
        }
        if (found.isEmpty()) {
            throw place().error("the column " + Names.quoted(typed) + " is missing"
                    + Names.nearest(
                                    Table.nameIn(typed),
                                    columns().mapToObj(this::name).toList())
                            .map(near -> "; is " + Names.quoted(near) + " meant?")
                            .orElse(" from the header, which has " + list(columns())));
        }
        if (found.size() > 1) {
            throw place().error("the column " + Names.quoted(typed) + " is there twice, as "
                    + list(found.stream().mapToInt(Integer::intValue)) + "; give its whole heading, or its number");
        }
        return found.get(0);
    }

    String list(IntStream some) {
        return some.limit(40).mapToObj(column -> Names.quoted(heading(column))).collect(Collectors.joining(", "));
    }

    private static String whole(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_-]+", "")
                .replace('[', '(')
                .replace(']', ')');
    }
}
