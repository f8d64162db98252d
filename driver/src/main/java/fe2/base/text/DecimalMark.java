package fe2.base.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** Decides from a whole table whether its numbers have a decimal point or a decimal comma, and never guesses. */
final class DecimalMark {
    private static final Pattern POINTED = Pattern.compile(Quantity.DECIMAL);
    /** A number such as 1,234, whose mark may also separate thousands. */
    private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private boolean point;
    private boolean comma;

    DecimalMark(List<Table.Row> rows, char separator) {
        for (Table.Row row : rows) {
            for (String cell : row.cells()) {
                boolean news = (!point && cell.contains(".")) || (!comma && cell.contains(","));
                if (news
                        && POINTED.matcher(cell.replace(',', '.')).matches()
                        && !DOUBTFUL.matcher(cell).matches()) {
                    point |= cell.contains(".");
                    comma |= cell.contains(",");
                }
            }
        }
        // Without evidence, the separator tells which convention the file follows.
        if (!point && !comma) {
            comma = separator == ';';
            point = !comma;
        }
    }

    BigDecimal read(String cell, String name, Place place) {
        String pointed = cell.replace(',', '.');
        if (!POINTED.matcher(pointed).matches()) {
            throw place.error(name + (cell.isEmpty() ? " is empty" : " must be a number, not " + Names.quoted(cell)));
        }
        if (cell.contains(",") ? point : comma && cell.contains(".")) {
            throw place.error(
                    name + " is " + cell + ", but the table's decimal mark is unclear: use either points or commas"
                            + " throughout, and no separator of thousands");
        }
        return new BigDecimal(pointed);
    }
}
