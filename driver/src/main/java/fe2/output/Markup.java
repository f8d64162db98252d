package fe2.output;

import org.apache.commons.text.StringEscapeUtils;

/** Keeps users' text text in XML and HTML. */
public final class Markup {
    private Markup() {}

    public static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }
}
