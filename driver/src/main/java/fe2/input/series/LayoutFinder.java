package fe2.input.series;

import fe2.base.text.Delimited;
import fe2.base.text.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a record among whatever else a file holds. Every run of rows with numbers or dates may be the record. The one that wins has
 * the column that is asked for, has times, and is longest. Its names are then looked for in the rows above it.
 */
final class LayoutFinder {
    /** The most rows between the names and the data, with the names. */
    private static final int DEEPEST_HEAD = 24;

    private final Sheet sheet;
    private final List<Table.Row> rows;

    private LayoutFinder(Sheet sheet) {
        this.sheet = sheet;
        rows = sheet.scan(all -> all.limit(Table.LONGEST_TITLE).toList());
    }

    /** Returns the likeliest layout of each sheet that has any, with the best first. */
    static List<Layout> find(List<Sheet> sheets, Optional<String> wanted) {
        Comparator<Layout> promise = Comparator.<Layout, Boolean>comparing(layout ->
                        wanted.filter(name -> !layout.find(name).isEmpty()).isPresent())
                .thenComparing(LayoutFinder::hasTimes);
        List<Layout> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            // Nearly any text falls apart at its spaces.
            if (sheet.separator() != Delimited.SPACES
                    || found.stream().allMatch(layout -> data(typical(layout.sample())) < 2)) {
                new LayoutFinder(sheet)
                        .layouts()
                        .max(promise.thenComparingInt(layout -> layout.sample().size())
                                .thenComparingLong(layout -> layout.place().line()))
                        .ifPresent(found::add);
            }
        }
        found.sort(promise.thenComparingLong(
                        layout -> layout.sheet().name().isPresent() ? 0 : data(typical(layout.sample())))
                .reversed());
        return found;
    }

    private Stream<Layout> layouts() {
        Stream.Builder<Layout> layouts = Stream.builder();
        for (int first = 0, end = 0; end <= rows.size(); end++) {
            if (end == rows.size()
                    || isComment(rows.get(end))
                    || rows.get(end).cells().stream().noneMatch(Cells::isDatum)) {
                if (end > first) {
                    layout(first, end).ifPresent(layouts);
                }
                first = end + 1;
            }
        }
        return layouts.build();
    }

    private Optional<Layout> layout(int from, int end) {
        Table.Row typical = typical(rows.subList(from, end));
        int key = Stream.<Predicate<String>>of(Cells::isCalendar, Dates::isDate, Cells::isDatum)
                .flatMap(test -> IntStream.range(0, typical.cells().size())
                        .filter(column -> test.test(typical.cell(column)))
                        .boxed())
                .findFirst()
                .orElseThrow();
        Predicate<String> isTime = Cells.isCalendar(typical.cell(key))
                ? cell -> Cells.isCalendar(cell) || (startsWithDigit(cell) && !Cells.isRemark(cell))
                : Cells::isDatum;
        Predicate<Table.Row> isData = row -> !isComment(row) && isTime.test(row.cell(key));
        int first = start(
                IntStream.range(from, end)
                        .filter(i -> isData.test(rows.get(i)))
                        .findFirst()
                        .orElseThrow(),
                isData);
        List<Table.Row> above = rows.subList(Math.max(0, first - DEEPEST_HEAD), first);
        return names(above, key, width(typical))
                .map(names -> new Layout(
                        sheet,
                        above.subList(names, above.size()),
                        rows.subList(first, end).stream().filter(isData).toList(),
                        key));
    }

    /** Where spaces part the cells, the words that end a row may be a remark with no column of its own. */
    private int width(Table.Row row) {
        int width = row.cells().size();
        while (sheet.separator() == Delimited.SPACES && Cells.isWord(row.cell(width - 1))) {
            width--;
        }
        return width;
    }

    /** Goes up over comments, and over a header that stands again where two files were joined, to the first row of data. */
    private int start(int known, Predicate<Table.Row> isData) {
        int first = known;
        for (int i = known - 1; i >= 0; i--) {
            Table.Row row = rows.get(i);
            if (isData.test(row) && row.cells().size() > 1) {
                first = i;
            } else if (row.cells().size() > 1
                    && rows.subList(0, i).stream()
                            .noneMatch(earlier -> earlier.cells().equals(row.cells()))
                    && !(isComment(row)
                            && row.cells().size() != rows.get(known).cells().size())) {
                break;
            }
        }
        return first;
    }

    /**
     * The names are the nearest row that calls the key column a time. Else they are the nearest that is no row of units or remarks, or
     * else the nearest of all. A row too narrow for the data is only taken if there is no other, so that its data are refused by line.
     */
    private static Optional<Integer> names(List<Table.Row> above, int key, int width) {
        List<Integer> upwards = IntStream.iterate(above.size() - 1, i -> i >= 0, i -> i - 1)
                .boxed()
                .toList();
        Predicate<Table.Row> isWide = row -> row.cells().size() >= width;
        return Stream.<Predicate<Table.Row>>of(
                        isWide.and(row -> Cells.namesTimes(row.cell(key))
                                && row.cells().stream().noneMatch(Cells::isCalendar)
                                && !hasOwnNames(above, row, width)),
                        isWide.and(row -> !isAnnotation(row, key)),
                        isWide,
                        row -> true)
                .flatMap(test ->
                        upwards.stream().filter(i -> above.get(i).cells().size() > 1 && test.test(above.get(i))))
                .findFirst();
    }

    /** Returns whether a row belongs to another table: one of a different width, above a row that suits the data. */
    private static boolean hasOwnNames(List<Table.Row> above, Table.Row row, int width) {
        return row.cells().size() != width
                && above.subList(above.indexOf(row) + 1, above.size()).stream()
                        .anyMatch(lower -> lower.cells().size() == width && !isAnnotation(lower, 0));
    }

    static boolean isAnnotation(Table.Row row, int key) {
        boolean namesNothing = DateParts.Part.named(Table.nameIn(row.cell(key))).isEmpty()
                && row.cells().stream()
                        .allMatch(cell -> Cells.isRemark(cell)
                                || Cells.isDatum(cell)
                                || Spelling.parse(unbracketed(cell)).isPresent());
        return namesNothing
                || row.cell(key).isEmpty()
                || row.cell(0).matches("(?i)#? ?(units?|einheit(en)?):?")
                || row.cells().stream().anyMatch(cell -> Spelling.isClearUnit(unbracketed(cell)));
    }

    static String unbracketed(String cell) {
        return cell.replaceFirst("^[\\[(](.*)[\\])]$", "$1").strip();
    }

    private static boolean hasTimes(Layout layout) {
        return layout.holds(layout.key(), cell -> Cells.isCalendar(cell) || Dates.isDate(cell))
                || layout.columns()
                        .anyMatch(column -> Cells.namesTimes(layout.heading(column))
                                || DateParts.Part.named(layout.name(column)).isPresent());
    }

    /** Returns a row with the most numbers and dates, from as near the middle as possible. */
    private static Table.Row typical(List<Table.Row> run) {
        return Stream.concat(
                        run.stream().skip(run.size() / 2).limit(8), run.stream().limit(8))
                .max(Comparator.comparingLong(LayoutFinder::data))
                .orElseThrow();
    }

    private static long data(Table.Row row) {
        return row.cells().stream().filter(Cells::isDatum).count();
    }

    static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    }

    static boolean isComment(Table.Row row) {
        return row.cell(0).startsWith("#");
    }
}
