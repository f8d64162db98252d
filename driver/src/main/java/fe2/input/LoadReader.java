package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.Polyline;
import fe2.model.StagedValue;
import fe2.model.TimeFunction;
import java.util.ArrayList;
import java.util.List;

/** Reads a value in time. */
final class LoadReader {
    private final SeriesReader series;

    LoadReader(SeriesReader series) {
        this.series = series;
    }

    TimeFunction read(Entry entry, Quantity quantity) {
        if (!entry.isMap()) {
            return new TimeFunction.Constant(entry.number(quantity));
        }
        Entry kind = entry.oneOf("points", "cosine", "stages", "csv");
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
        double[] limits = minAndMax(entry.allow("min", "max", "period", "phase"), quantity);
        return new TimeFunction.Cosine(
                limits[0],
                limits[1],
                entry.get("period").number(Quantity.DURATION),
                entry.number("phase", Quantity.NUMBER, 0));
    }

    private TimeFunction stages(Entry list, Quantity quantity) {
        List<StagedValue.Period> stages = new ArrayList<>();
        for (Entry item : list.items(1, Integer.MAX_VALUE)) {
            item.allow("from", "ramp", "value");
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
