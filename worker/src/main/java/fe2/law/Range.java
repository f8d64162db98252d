package fe2.law;

import java.math.BigDecimal;
import java.util.StringJoiner;

/** The finite values that a quantity may take. */
public record Range(double low, boolean withLow, double high, boolean withHigh) {
    public static final Range ANY = open(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Range POSITIVE = above(0);
    public static final Range NOT_NEGATIVE = atLeast(0);

    public static Range open(double low, double high) {
        return new Range(low, false, high, false);
    }

    public static Range closed(double low, double high) {
        return new Range(low, true, high, true);
    }

    public static Range above(double low) {
        return open(low, Double.POSITIVE_INFINITY);
    }

    public static Range atLeast(double low) {
        return new Range(low, true, Double.POSITIVE_INFINITY, false);
    }

    public boolean contains(double value) {
        return (withLow ? value >= low : value > low) && (withHigh ? value <= high : value < high);
    }

    /** Returns words that complete "it must be". */
    public String description() {
        StringJoiner words = new StringJoiner(" and ").setEmptyValue("finite");
        if (Double.isFinite(low)) {
            words.add((withLow ? "at least " : "above ") + plain(low));
        }
        if (Double.isFinite(high)) {
            words.add((withHigh ? "at most " : "below ") + plain(high));
        }
        return words.toString();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
