package fe2.base.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them: rounded, with a decimal point under every locale, and without zeros at their end. */
public final class Digits {
    private Digits() {}

    /** Returns a finite number to so many digits, with an exponent only if it is very large or small. */
    public static String of(double number, int count) {
        return of(number, count, -4, 6);
    }

    /** Writes it out in full, as a file would have it, unless that would be absurdly long. */
    public static String inFull(double number, int count) {
        return of(number, count, -20, 20);
    }

    private static String of(double number, int count, int below, int above) {
        BigDecimal rounded = new BigDecimal(number, new MathContext(count)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return number == 0 || (exponent > below && exponent < above)
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
