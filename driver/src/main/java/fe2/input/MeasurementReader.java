package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputException;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.input.series.SeriesReader;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.Case;
import fe2.model.Column;
import fe2.model.Measurement;
import fe2.model.values.Moment;
import fe2.model.values.Polyline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads the section "measurements". */
record MeasurementReader(Case model, SeriesReader series, Findings findings) {
    static final Grammar GRAMMAR =
            Grammar.map().key("csv", SeriesReader.GRAMMAR).key("points", Grammar.list(Grammar.NUMBERS));

    List<Measurement> read(Entry section) {
        List<Column> columns = Column.of(model);
        List<String> names = columns.stream().map(Column::name).toList();
        return Findings.each(
                section.allow(names, "column of history.csv").entries(),
                entry -> read(
                        entry,
                        columns.get(
                                names.indexOf(Names.match(entry.name(), names).orElseThrow()))));
    }

    private Measurement read(Entry entry, Column column) {
        Quantity quantity = Stream.of(Field.values())
                .filter(field -> column.name().endsWith("." + field.key()))
                .map(Quantity::of)
                .findFirst()
                .orElse(new Quantity(column.unit(), Range.ANY));
        Entry kind = entry.oneOf(GRAMMAR);
        Polyline si = points(kind, column, quantity);
        boolean bare = kind.name().equals("csv")
                ? series.lacksUnit(kind)
                : kind.items().stream()
                        .allMatch(point ->
                                Quantity.plain(point.items().get(1).text()).matches(Quantity.DECIMAL));
        if (bare) {
            new MeasuredSizes(model)
                    .doubt(column, Arrays.stream(si.values()).summaryStatistics())
                    .ifPresent(doubt -> {
                        throw entry.error(doubt);
                    });
        }
        if (Arrays.stream(si.times())
                .noneMatch(
                        time -> time >= 0 && Moment.after(model.timing().end()).isPast(time))) {
            findings.warn(
                    entry.place(), "none of these measurements lies within the run; check time.start and time.end");
        }
        return new Measurement(
                column,
                new Polyline(
                        si.times(),
                        Arrays.stream(si.values())
                                .map(value -> column.isTemperature() ? Field.TEMPERATURE.shown(value) : value)
                                .toArray()));
    }

    private Polyline points(Entry kind, Column column, Quantity quantity) {
        try {
            return kind.name().equals("csv") ? series.points(kind, quantity) : LoadReader.points(kind, quantity);
        } catch (InputException refusal) {
            boolean mayBeLevel = model.hasHead()
                    && MeasuredSizes.isPressure(column)
                    && String.valueOf(refusal.getMessage()).contains("needs a unit like");
            throw mayBeLevel ? new InputException(refusal.getMessage() + MeasuredSizes.asLevel(column)) : refusal;
        }
    }
}
