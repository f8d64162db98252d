package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.input.formulas.FormulaValue;
import fe2.input.series.SeriesReader;
import fe2.law.Field;
import fe2.law.Parameter;
import fe2.law.Range;
import fe2.model.conditions.Waterline;
import fe2.model.values.Bofang;
import fe2.model.values.Cosine;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Piecewise;
import fe2.model.values.Polyline;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a value in time. */
final class LoadReader {
    private static final Grammar COSINE = Grammar.map().keys(Grammar.QUANTITY, "min", "max", "period", "phase");
    private static final Grammar BOFANG =
            Grammar.map().keys(Grammar.QUANTITY, "surface", "bottom", "amplitude", "height", "warmest");
    private static final Grammar STAGE =
            Grammar.map().keys(Grammar.QUANTITY, "from", "ramp").key("value", Grammar.IN_TIME);

    static final Grammar FORMULA = Grammar.either(Grammar.TEXT, Grammar.QUANTITY);

    /** The forms of a value that is not a number. */
    static final Grammar KINDS = Grammar.map()
            .key("points", Grammar.list(Grammar.NUMBERS))
            .key("cosine", COSINE)
            .key("stages", Grammar.list(STAGE))
            .key("csv", SeriesReader.GRAMMAR)
            .key("formula", FORMULA)
            .key("bofang", BOFANG)
            .and(FieldFileReader.KEYS);

    private final SeriesReader series;
    private final FieldFileReader files;

    private final Locus body;
    private final Map<String, Load> givens;

    LoadReader(SeriesReader series, FieldFileReader files, Locus body) {
        this(series, files, body, Map.of());
    }

    private LoadReader(SeriesReader series, FieldFileReader files, Locus body, Map<String, Load> givens) {
        this.series = series;
        this.files = files;
        this.body = body;
        this.givens = givens;
    }

    /** Returns a reader whose formulas know one more name. */
    LoadReader with(String name, Load value) {
        Map<String, Load> more = new LinkedHashMap<>(givens);
        more.put(name, value);
        return new LoadReader(series, files, body, more);
    }

    /**
     * Returns a reader whose formulas know the values in the section "given". Each of those may use the ones above it. One that
     * has an error is noted, and stands as a value that varies, so that the rest of the case can be checked.
     */
    LoadReader withGivens(Entry section, Findings findings) {
        LoadReader reader = this;
        for (Entry given : section.entries()) {
            LoadReader above = reader;
            reader = reader.with(
                    given.name(),
                    findings.attempt(() -> {
                                FormulaValue.requireFreeName(given);
                                return above.read(given, new Quantity(Parameter.ANY_UNIT, Range.ANY));
                            })
                            .orElse(new Load.Clock()));
        }
        return reader;
    }

    /** Reads a map with values for some of the fields. */
    Map<Field, Load> byField(Entry section, List<Field> fields) {
        section.allow(fields.stream().map(Field::key).toList(), "field");
        Map<Field, Load> values = new EnumMap<>(Field.class);
        Findings.each(
                fields,
                field -> section.find(field.key()).map(entry -> values.put(field, read(entry, Quantity.of(field)))));
        return values;
    }

    Load read(Entry entry, Quantity quantity) {
        if (!entry.isMap()) {
            return new Load.Constant(entry.number(quantity));
        }
        if (FieldFileReader.KEYS.names().stream().anyMatch(entry::has)) {
            return files.read(entry.allow(KINDS).allow(FieldFileReader.KEYS), quantity);
        }
        Entry kind = entry.oneOf(KINDS);
        return switch (kind.name()) {
            case "points" -> points(kind, quantity);
            case "cosine" -> cosine(kind, quantity);
            case "stages" -> stages(kind, quantity);
            case "formula" -> new FormulaValue(kind, quantity, scope());
            case "bofang" -> bofang(kind.allow(BOFANG), quantity);
            default -> series.read(kind, quantity);
        };
    }

    FormulaValue.Scope scope() {
        return new FormulaValue.Scope(givens, body);
    }

    static double[] minAndMax(Entry entry, Quantity quantity) {
        double[] limits = {entry.get("min").number(quantity), entry.get("max").number(quantity)};
        if (limits[0] > limits[1]) {
            throw entry.get("max").error("max is " + entry.get("max").text() + ", but must not be below min");
        }
        return limits;
    }

    static Polyline points(Entry list, Quantity quantity) {
        double[][] columns = list.pairs(Quantity.TIME, quantity, "times");
        return new Polyline(columns[0], columns[1]);
    }

    private static Load cosine(Entry entry, Quantity quantity) {
        double[] limits = minAndMax(entry.allow(COSINE), quantity);
        return new Cosine(
                limits[0],
                limits[1],
                entry.get("period").number(Quantity.DURATION),
                entry.number("phase", Quantity.NUMBER, 0));
    }

    private Load bofang(Entry entry, Quantity quantity) {
        Load depth = givens.get(Waterline.DEPTH);
        if (depth == null || !quantity.unit().equals(Parameter.TEMPERATURE)) {
            throw entry.error(
                    "bofang is the temperature of water, so it belongs under 'below' in a temperature with a 'level'");
        }
        return new Bofang(
                        entry.get("surface").number(quantity),
                        entry.get("bottom").number(quantity),
                        entry.get("amplitude").number(new Quantity("K", Range.NOT_NEGATIVE)),
                        entry.get("height").number(Quantity.LENGTH),
                        entry.get("warmest").number(Quantity.TIME))
                .at(depth, body);
    }

    private Load stages(Entry list, Quantity quantity) {
        List<Piecewise.Period> stages = new ArrayList<>();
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
            stages.add(new Piecewise.Period(from, ramp, read(item.get("value"), quantity)));
        }
        return Piecewise.of(stages);
    }
}
