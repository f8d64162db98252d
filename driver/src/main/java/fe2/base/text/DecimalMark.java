package fe2.base.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides from a whole table whether its numbers have a decimal point or a decimal comma, and never guesses. */
public final class DecimalMark {
    private static final Pattern POINTED = Pattern.compile(Quantity.DECIMAL);

    /** A number such as 1,234, whose mark may also separate thousands. */
    private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A number such as 1,234.5 or 1'234, which says itself what separates its thousands. */
    private static final Pattern GROUPED = Pattern.compile(
            "[+-]?[1-9]\\d{0,2}(?:([,.])\\d{3}(?:\\1\\d{3})*(?!\\1)[.,]\\d+|(['’ ])\\d{3}(?:\\2\\d{3})*(?:[.,]\\d+)?)");

    private final char separator;
    private final Mark point = new Mark(".");
    private final Mark comma = new Mark(",");

    private static final class Mark {
        final String sign;
        boolean isEvident;

        /** What to say of the first number with this mark, should the table turn out to have the other. */
        @Nullable
        InputException doubt;

        Mark(String sign) {
            this.sign = sign;
        }

        void see(String cell) {
            isEvident = isEvident
                    || (cell.contains(sign)
                            && POINTED.matcher(cell.replace(',', '.')).matches()
                            && !DOUBTFUL.matcher(cell).matches());
        }

        void use(String cell, String name, Place place) {
            see(cell);
            if (doubt == null && cell.contains(sign)) {
                doubt = place.error(
                        name + " is " + cell + ", but the table's decimal mark is unclear: use either points or commas"
                                + " throughout, and no separator of thousands");
            }
        }
    }

    /** Takes some or all rows of a table. Every number that is read later counts as evidence too. */
    public DecimalMark(List<Table.Row> rows, char separator) {
        this.separator = separator;
        rows.forEach(row -> row.cells().forEach(cell -> {
            point.see(cell);
            comma.see(cell);
        }));
    }

    /** Reads a number with either mark. It is only right once {@link #confirm} has passed. */
    public BigDecimal read(String cell, String name, Place place) {
        String pointed = cell.replace(',', '.');
        if (!POINTED.matcher(pointed).matches()) {
            Matcher grouped = GROUPED.matcher(cell);
            if (grouped.matches()) {
                return read(
                        cell.replace(Objects.requireNonNullElse(grouped.group(1), grouped.group(2)), ""), name, place);
            }
            throw place.error(name + (cell.isEmpty() ? " is empty" : " must be a number, not " + Names.quoted(cell)));
        }
        point.use(cell, name, place);
        comma.use(cell, name, place);
        return new BigDecimal(pointed);
    }

    /** Refuses the numbers that were read with the wrong mark. Without evidence, the separator tells which that is. */
    public void confirm() {
        boolean unknown = !point.isEvident && !comma.isEvident;
        if (comma.doubt != null && (unknown ? separator != ';' : point.isEvident)) {
            throw comma.doubt;
        }
        if (point.doubt != null && (unknown ? separator == ';' : comma.isEvident)) {
            throw point.doubt;
        }
    }
}
