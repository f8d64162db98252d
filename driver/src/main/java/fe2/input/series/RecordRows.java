package fe2.input.series;

import fe2.base.text.DecimalMark;
import fe2.base.text.Delimited;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.InputException;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.base.text.Table;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a record into observations, one at a time, so that a long record is never in memory as text. */
final class RecordRows {
    private final Layout layout;
    private final TimeColumns times;
    private final int column;
    private final String name;
    private final DecimalMark mark;
    private final Set<String> declared;
    private final Set<Double> declaredNumbers;
    private final Optional<Integer> unitColumn;
    private final Observations observed;

    /** The unit that stands beside the first value, which must stand beside all. */
    private final String beside;

    final ColumnUnit.Spelt unit;

    /** A row with a value and no time. It is a closing row, such as one of totals, if no data follow. */
    private @Nullable InputException closing;

    RecordRows(
            Layout layout,
            TimeColumns times,
            int column,
            Entry options,
            Quantity quantity,
            DecimalMark mark,
            Findings findings) {
        this.layout = layout;
        this.times = times;
        this.column = column;
        this.mark = mark;
        name = layout.name(column);
        observed = new Observations(layout.place().source());
        declared = options.find("missing").stream()
                .flatMap(entry -> entry.oneOrMore().stream())
                .map(Entry::text)
                .collect(Collectors.toSet());
        declaredNumbers = declared.stream()
                .map(text -> NumberUtils.toDouble(text, Double.NaN))
                .collect(Collectors.toSet());
        unitColumn = IntStream.concat(IntStream.range(column + 1, layout.width()), IntStream.range(0, column))
                .filter(other -> layout.name(other)
                        .matches("(" + Pattern.quote(name)
                                + "-?)?(units?(-of-measure(ment)?|-?name|-?code)?|uom|einheit|unité)"))
                .boxed()
                .findFirst();
        Optional<Table.Row> first = layout.sample().stream()
                .filter(row -> !isMissing(row.cell(column)))
                .findFirst();
        beside = first.map(this::unitBeside).orElse("");
        ColumnUnit found = new ColumnUnit(layout, column, quantity);
        first.ifPresent(row -> found.add(beside, row.place()));
        unit = found.resolve(options.find("unit"), findings)
                .orElseGet(() -> new ColumnUnit.Spelt("SI", quantity.unitOf("", name, layout.place())));
    }

    Observations read() {
        return layout.scan(rows -> {
            rows.forEach(this::add);
            mark.confirm();
            return observed;
        });
    }

    private void add(Table.Row row) {
        if (LayoutFinder.isComment(row)
                || layout.head().stream().anyMatch(head -> head.cells().equals(row.cells()))) {
            observed.noteSkipped("not data");
            return;
        }
        Stamp stamp;
        try {
            stamp = times.reader().apply(row);
        } catch (InputException noTime) {
            passOver(row, noTime);
            return;
        }
        if (closing != null) {
            throw closing;
        }
        if (!endsInRemark(row)) {
            row.requireAtMost(layout.width(), layout.sheet().separator());
        }
        if (layout.sheet().separator() == Delimited.SPACES
                && row.cells().size() < layout.width()
                && row.cells().size() > times.columns().size()) {
            throw row.place()
                    .error(
                            "the row has fewer cells than the header, and spaces do not tell which is empty; mark it with a dash");
        }
        observed.add(stamp, value(row), row.place());
    }

    /** Words after the last column, such as "Provisional", do no harm where no word before them can have moved a column. */
    private boolean endsInRemark(Table.Row row) {
        return layout.sheet().separator() == Delimited.SPACES
                && row.cells().size() > layout.width()
                && IntStream.range(0, row.cells().size())
                        .allMatch(i -> (i < layout.width()) != Cells.isWord(row.cell(i)));
    }

    /** A damaged time, which still starts with a digit, is never taken for the word of a closing row. */
    private void passOver(Table.Row row, InputException noTime) {
        String label = row.cell(times.columns().get(0));
        if (Cells.isMeasure(row.cell(column))) {
            if (LayoutFinder.startsWithDigit(label)
                    && row.cells().stream().noneMatch(cell -> cell.matches("(?i).*(total|sum|mean|average).*"))) {
                throw noTime;
            }
            closing = Objects.requireNonNullElse(closing, noTime);
        }
        observed.noteSkipped("not data");
    }

    private double value(Table.Row row) {
        String cell = row.cell(column);
        if (!isMissing(cell)) {
            boolean hasOtherUnit = !unitBeside(row).equals(beside);
            if (Character.isLetter(cell.charAt(0)) || (hasOtherUnit && beside.isEmpty() && unitColumn.isEmpty())) {
                throw row.place()
                        .error(name + " must be a number, not " + Names.quoted(cell)
                                + "; if that marks a missing value, list it under 'missing'");
            }
            if (hasOtherUnit) {
                throw row.place()
                        .error("the unit changes from " + Names.quoted(beside) + " to "
                                + Names.quoted(unitBeside(row)));
            }
            BigDecimal number = mark.read(
                    Cells.withoutFootnote(Strings.CS.removeEnd(cell, beside).strip()), name, row.place());
            if (!declaredNumbers.contains(number.doubleValue())) {
                return unit.unit().toSi(number);
            }
        }
        observed.noteSkipped("missing");
        return Double.NaN;
    }

    private boolean isMissing(String cell) {
        return declared.contains(cell) || (!LayoutFinder.startsWithDigit(cell) && Cells.isMissing(cell));
    }

    private String unitBeside(Table.Row row) {
        String cell = row.cell(column);
        Matcher measure = Cells.MEASURE.matcher(cell);
        return measure.matches() && measure.group(2) != null
                ? measure.group(2)
                : unitColumn.map(row::cell).orElse("");
    }
}
