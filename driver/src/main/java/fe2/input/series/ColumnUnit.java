package fe2.input.series;

import fe2.base.text.Delimited;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.base.text.Table;
import fe2.base.text.Unit;
import fe2.law.Field;
import fe2.law.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a record says of a column's unit: in the heading, in a row below it, or beside the values. */
final class ColumnUnit {
    /** A unit, and how the record or the case spells it. */
    record Spelt(String text, Unit unit) {}

    /** How sure it is that a text is meant as a unit. */
    private enum Role {
        /** It stands where units do, so it is refused if it is not understood. */
        UNIT,
        /** It follows a comma or "in", and may as well describe the place. */
        AFTERTHOUGHT,
        /** It is just the end of a name. */
        WORD
    }

    private record Mention(String text, Role role, Place place) {}

    private static final Pattern BRACKETS = Pattern.compile("\\[([^\\]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\)");
    private static final Pattern AFTER = Pattern.compile("(?:, *(?:in )?| in | / )([^,]+)");
    private static final Pattern GAP = Pattern.compile("[\\s_]+");

    private final String name;
    private final Place header;
    private final Quantity quantity;
    private final List<Mention> mentions = new ArrayList<>();

    ColumnUnit(Layout layout, int column, Quantity quantity) {
        this.quantity = quantity;
        name = layout.name(column);
        header = layout.place();
        addHeading(layout.heading(column), header);
        for (Table.Row row : layout.head().subList(1, layout.head().size())) {
            String cell = LayoutFinder.unbracketed(row.cell(column));
            if (layout.sheet().separator() == Delimited.SPACES && row.cells().size() != layout.width()) {
                // Without empty cells, nothing tells to which column a unit belongs.
                row.cells().stream()
                        .map(LayoutFinder::unbracketed)
                        .filter(this::suits)
                        .forEach(text -> mentions.add(new Mention(text, Role.UNIT, row.place())));
            } else if (Spelling.parse(cell).isPresent()
                    || LayoutFinder.isAnnotation(row, layout.key())
                    || Spelling.parse(row.cell(layout.key())).isPresent()) {
                add(cell, row.place());
            } else {
                addHeading(cell, row.place());
            }
        }
    }

    /** Adds a text that stands where a unit would. */
    void add(String text, Place place) {
        // Over a date, mm is its month. Over rain, it is a total that must not pass for a rate.
        boolean remark =
                Cells.isRemark(text) && !(text.equals("mm") && quantity.unit().equals(Field.PRESSURE.fluxUnit()));
        if (!text.isEmpty() && !text.equals("-") && !Cells.isNumber(text) && (suits(text) || !remark)) {
            mentions.add(new Mention(text, Role.UNIT, place));
        }
    }

    /**
     * Returns the unit, unless neither the record nor the case gives one. The case's key stands in for a unit that is not understood,
     * but must agree with one that is.
     */
    Optional<Spelt> resolve(Optional<Entry> key, Findings findings) {
        Optional<Spelt> given = key.map(entry -> spelt(entry.text(), entry.place()));
        List<Mention> understood = mentions.stream()
                .filter(mention -> suits(mention.text) && !(takesAny() && mention.role == Role.AFTERTHOUGHT))
                .toList();
        Optional<Spelt> chosen =
                given.or(() -> understood.stream().findFirst().map(mention -> spelt(mention.text, mention.place)));
        for (Mention mention : understood) {
            if (!spelt(mention.text, mention.place).unit.isSameAs(chosen.orElseThrow().unit)
                    && !scales(given, mention)) {
                throw key.map(Entry::place)
                        .orElse(mention.place)
                        .error("the unit " + Names.quoted(chosen.orElseThrow().text) + " of " + name + " contradicts "
                                + mention.place + ", which says " + Names.quoted(mention.text));
            }
        }
        for (Mention mention : understood.isEmpty() ? mentions : List.<Mention>of()) {
            if (mention.role == Role.UNIT && (given.isEmpty() || Spelling.isClearUnit(mention.text))) {
                chosen = Optional.of(spelt(mention.text, mention.place));
            } else if (mention.role == Role.AFTERTHOUGHT && given.isEmpty() && !quantity.isTemperature()) {
                findings.warn(
                        mention.place,
                        Names.quoted(mention.text) + " is no known unit of " + name
                                + ", so its values count as SI; if they are not, give their unit");
            }
        }
        return chosen;
    }

    /** A heading may well say °C of a column that holds tenths of them. */
    private boolean scales(Optional<Spelt> given, Mention mention) {
        return given.filter(spelt ->
                        LayoutFinder.startsWithDigit(spelt.text) && !LayoutFinder.startsWithDigit(mention.text))
                .filter(spelt -> isPowerOfTen(spelt.unit.factor().doubleValue()
                                / spelt(mention.text, mention.place)
                                        .unit
                                        .factor()
                                        .doubleValue())
                        && spelt.unit
                                        .offset()
                                        .compareTo(spelt(mention.text, mention.place)
                                                .unit
                                                .offset())
                                == 0)
                .isPresent();
    }

    private static boolean isPowerOfTen(double ratio) {
        return Math.abs(Math.log10(ratio) - Math.rint(Math.log10(ratio))) < 1e-9;
    }

    private Spelt spelt(String text, Place place) {
        Unit unit = Spelling.parse(text)
                .orElseThrow(() -> place.error(name + " has the unknown unit " + Names.quoted(text)
                        + "; say what it is with " + (quantity.equals(Quantity.TIME) ? "'time-unit'" : "'unit'")
                        + ", such as m, ft, degC, 0.1 degC or days"));
        return new Spelt(text, quantity.require(unit, text, name, place));
    }

    /** Where any unit would do, "min" is a statistic and "0.1 m" the place of a sensor. */
    private boolean suits(String text) {
        return Spelling.parse(text).filter(quantity::accepts).isPresent()
                && !Cells.isNumber(text)
                && !(takesAny() && text.matches("(?i)min|[\\d.,]+ ?[cm]?m"));
    }

    private boolean takesAny() {
        return quantity.unit().equals(Parameter.ANY_UNIT);
    }

    private void addHeading(String heading, Place place) {
        BRACKETS.matcher(heading)
                .results()
                .forEach(found -> add(
                        Objects.requireNonNullElse(found.group(1), found.group(2))
                                .strip()
                                .replaceFirst("^in (?=.)", ""),
                        place));
        String rest = BRACKETS.matcher(heading).replaceAll("").strip();
        AFTER.matcher(rest)
                .results()
                .map(found -> found.group(1).strip())
                .filter(text -> !Cells.isNumber(text) && (!Cells.isRemark(text) || suits(text)))
                .forEach(text -> mentions.add(
                        new Mention(text, Spelling.isClearUnit(text) ? Role.UNIT : Role.AFTERTHOUGHT, place)));
        if (mentions.stream().noneMatch(mention -> suits(mention.text))) {
            wordsOf(rest)
                    .filter(text -> suits(text) && isTelling(text, rest))
                    .findFirst()
                    .ifPresent(text -> mentions.add(new Mention(text, Role.WORD, place)));
        }
    }

    /** Returns the ends of a heading from the longest on, and then its single words. */
    private static Stream<String> wordsOf(String heading) {
        List<String> words = List.of(GAP.split(heading));
        return Stream.concat(
                IntStream.range(0, words.size())
                        .mapToObj(first -> String.join(" ", words.subList(first, words.size()))),
                words.stream().filter(Spelling::isClearUnit));
    }

    /** The F of "temp_F" is a unit, but that of "sensor F" is not; nor is a whole heading "h" where any unit would do. */
    private boolean isTelling(String text, String heading) {
        if (quantity.isTemperature() && text.length() == 1) {
            return text.equals(heading)
                    ? !text.equalsIgnoreCase("F")
                    : heading.matches("(?i)(t|.*temp.*|air|water)[\\s_]+.");
        }
        if (takesAny()) {
            return Spelling.isClearUnit(text);
        }
        return (!text.equalsIgnoreCase("a") || text.equals(heading))
                && (!text.equalsIgnoreCase("in") || heading.matches("(?i)(.*(level|stage|height|depth|elev).*_)?in"));
    }
}
