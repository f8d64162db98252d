package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.values.Polyline;
import fe2.model.values.StagedValue;
import fe2.model.values.TimeFunction;
import java.util.ArrayList;
import java.util.List;

/** Reads a value in time. */
final class LoadReader {
    private static final Grammar COSINE = Grammar.map().keys(Grammar.QUANTITY, "min", "max", "period", "phase");
    private static final Grammar STAGE =
            Grammar.map().keys(Grammar.QUANTITY, "from", "ramp").key("value", Grammar.IN_TIME);

    /** The forms of a value that is not a number. */
    static final Grammar KINDS = Grammar.map()
            .key("points", Grammar.list(Grammar.NUMBERS))
            .key("cosine", COSINE)
            .key("stages", Grammar.list(STAGE))
            .key("csv", SeriesReader.GRAMMAR);

    private final SeriesReader series;

    LoadReader(SeriesReader series) {
        this.series = series;
    }

    TimeFunction read(Entry entry, Quantity quantity) {
        if (!entry.isMap()) {
            return new TimeFunction.Constant(entry.number(quantity));
        }
        Entry kind = entry.oneOf(KINDS);
        return switch (kind.name()) {
            case "points" -> points(kind, quantity);
            case "cosine" -> cosine(kind, quantity);
            case "stages" -> stages(kind, quantity);
            default -> series.read(kind, quantity);
        };
    }

    static double[] minAndMax(Entry entry, Quantity quantity) {
        double[] limits = {entry.get("min").number(quantity), entry.get("max").number(quantity)};
        if (limits[0] > limits[1]) {
            throw entry.get("max").error("max is " + entry.get("max").text() + ", but must not be below min");
        }
        return limits;
    }

    private static TimeFunction points(Entry list, Quantity quantity) {
        double[][] columns = list.pairs(Quantity.TIME, quantity, "times");
        return new Polyline(columns[0], columns[1]);
    }

    private static TimeFunction cosine(Entry entry, Quantity quantity) {
        double[] limits = minAndMax(entry.allow(COSINE), quantity);
        return new TimeFunction.Cosine(
                limits[0],
                limits[1],
                entry.get("period").number(Quantity.DURATION),
                entry.number("phase", Quantity.NUMBER, 0));
    }

    private TimeFunction stages(Entry list, Quantity quantity) {
        List<StagedValue.Period> stages = new ArrayList<>();
        for (Entry item : list.items(1, Integer.MAX_VALUE)) {
            item.allow(STAGE);
            double from = stages.isEmpty()
                    ? item.number("from", Quantity.TIME, 0)
                    : item.get("from").number(Quantity.TIME);
            double ramp = item.number("ramp", new Quantity("s", Range.NOT_NEGATIVE), 0);
            if (stages.isEmpty() && (from > 0 || ramp > 0)) {
                throw item.error("the first stage holds from the start, so it takes no from and no ramp");
            }
            if (!stages.isEmpty()
                    && from <= stages.get(stages.size() - 1).from()
                    && !(from == 0 && stages.size() == 1)) {
                throw item.error("a stage must start later than the one before it");
            }
            stages.add(new StagedValue.Period(from, ramp, read(item.get("value"), quantity)));
        }
        return new StagedValue(stages);
    }
}
