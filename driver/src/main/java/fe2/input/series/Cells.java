package fe2.input.series;

import fe2.base.text.Table;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** What the cells and the headings of a record look like. */
final class Cells {
    /** A number, with any marks in it, and perhaps a unit after it. */
    static final Pattern MEASURE =
            Pattern.compile("([+-]?[.,]?\\d(?:[\\d.,'’]| (?=\\d{3}))*(?:[eE][+-]?\\d+)?) ?([\\p{L}°º%℃℉].*)?");

    /** Nothing, dashes, the usual words, and the errors of spreadsheets. */
    private static final Pattern MISSING = Pattern.compile(
            "(?i)[-—_.*?/]*|n[/.]?[ad]\\.?|-?nan|null|none|nil|missing|no ?data|mm?|x|[+-]?inf|#.*|err:\\d+");

    private static final String DATE_WORD = "dates?|datum|fecha|data|datetime|timestamp|zeitstempel";
    private static final String ASIDE =
            "(?:local|utc|gmt|lst|obs|observation|mess|sample|reading|valid|reference|and|of)";

    /** Matches names as {@link Table#nameIn} gives them. */
    private static final Pattern DATE_NAME =
            Pattern.compile(".*(?:date|datum|fecha|timestamp|zeitstempel|yyyy).*|data");

    private static final Pattern TIME_NAME = Pattern.compile(
            "t|(?:" + ASIDE + "[-/]?)*(?:" + DATE_WORD + "|time|zeit)(?:[-/&,]*(?:time|zeit|uhrzeit|" + ASIDE + "))*");

    /** Rulers, formats such as 14n or dd.mm.yyyy, and the names of statistics. */
    private static final Pattern REMARK = Pattern.compile(
            "(?i)[-=_*+:. ]*|\\d+[sdn]|(?:yy|mm|dd|hh)[ymdhs:/. t-]*|ts|rn|smp|tot|std|wvc"
                    + "|(?:(?:daily|hourly|monthly|annual)"
                    + " )?(?:min(?:imum)?|max(?:imum)?|avg|average|mean|median|sum|total|inst(?:antaneous)?|sample|value)s?\\.?");

    private Cells() {}

    static boolean isNumber(String cell) {
        Matcher measure = MEASURE.matcher(cell);
        return measure.matches() && measure.group(2) == null;
    }

    /** Returns whether a cell is a number, bare or with a known unit. */
    static boolean isMeasure(String cell) {
        Matcher measure = MEASURE.matcher(withoutFootnote(cell));
        return measure.matches() && (measure.group(2) == null || Spelling.isClearUnit(measure.group(2)));
    }

    /** Returns whether a cell is a date or a month in a form that no plain number has. */
    static boolean isCalendar(String cell) {
        return !isNumber(cell) && (Dates.isDate(cell) || Months.firstDay(cell).isPresent() || Months.number(cell) > 0);
    }

    static boolean isDatum(String cell) {
        return isMeasure(cell) || isCalendar(cell) || Dates.isClock(cell);
    }

    static boolean isWord(String cell) {
        return !isDatum(cell) && !isMissing(cell);
    }

    /** Drops the sign with which an estimated value points to a note. */
    static String withoutFootnote(String cell) {
        return StringUtils.stripEnd(cell, "*#");
    }

    /** Returns a cell's number with either decimal mark, or NaN. It serves to tell what a column holds, or a part of a date. */
    static double roughly(String cell) {
        return NumberUtils.toDouble(cell.replace(',', '.'), Double.NaN);
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    static boolean isRemark(String heading) {
        return REMARK.matcher(heading).matches();
    }

    static boolean namesDates(String heading) {
        return DATE_NAME.matcher(Table.nameIn(heading)).matches();
    }

    static boolean namesTimes(String heading) {
        return TIME_NAME.matcher(Table.nameIn(heading)).matches();
    }
}
