package fe2.output.plot;

import fe2.output.Markup;
import java.util.Locale;

/** The pieces of an SVG picture. Text is escaped, and numbers have a decimal point under every locale. */
public final class Svg {
    private static final int TITLE_SIZE = 14;

    /** The characters of that size that fit across a picture, in a wide font. */
    private static final int TITLE_LENGTH = 56;

    private final StringBuilder body = new StringBuilder();

    /** Adds markup, into which numbers and colours are formatted. Users' text goes through {@link #text}. */
    public Svg add(String format, Object... numbers) {
        body.append(String.format(Locale.ROOT, format, numbers)).append('\n');
        return this;
    }

    /** Adds text whose anchor is "start", "middle" or "end". */
    public Svg text(double x, double y, String anchor, String text) {
        return add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, Markup.escape(text));
    }

    /** A long title is set smaller, so that it fits. */
    public Svg title(String text) {
        return add(
                "<text x=\"8\" y=\"18\" font-size=\"%d\" font-weight=\"600\">%s</text>",
                TITLE_SIZE * TITLE_LENGTH / Math.max(TITLE_LENGTH, text.length()), Markup.escape(text));
    }

    public String finish(int width, int height, String description) {
        return String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%1$d\""
                        + " role=\"img\" aria-label=\"%s\""
                        + " font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">\n<rect"
                        + " width=\"%1$d\" height=\"%2$d\" fill=\"#fff\"/>\n%s</svg>\n",
                width,
                height,
                Markup.escape(description),
                body);
    }
}
