package fe2.output.report;

import fe2.base.files.Location;
import fe2.base.text.InputFile;
import fe2.base.text.Place;
import fe2.output.Markup;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A page that is one file and needs no network. All text that it is given is escaped. */
public final class Page {
    /** The only script, which shows the frame that a slider points at. The page's policy allows no other. */
    private static final String SLIDE =
            "this.parentNode.querySelectorAll('div').forEach((frame, i) => frame.hidden = i != this.value)";

    private static final String HEAD = """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-hashes' 'sha256-HASH'">
        <style>
        body { font: 15px/1.45 sans-serif; color: #222; max-width: 1500px; margin: 1.5em auto; padding: 0 1.5em }
        h1 { margin-bottom: 0.2em; overflow-wrap: anywhere }
        h2 { border-bottom: 1px solid #ccc; margin-top: 1.4em }
        .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 1em }
        .charts[hidden] { display: none }
        input { width: min(100%, 40em); margin-bottom: 1em }
        svg { width: 100%; height: auto; break-inside: avoid }
        th { text-align: left; font-weight: 400; color: #555; padding-right: 2em; vertical-align: top }
        th, td { overflow-wrap: break-word }
        .grid { overflow-x: auto }
        .grid table { border-collapse: collapse }
        .grid td { border-top: 1px solid #e4e4e4; padding: 0.15em 2em 0.15em 0; white-space: nowrap }
        .facts td, .doubt { overflow-wrap: anywhere }
        .doubt { background: #fff4d6; padding: 0.5em 0.8em }
        pre { overflow: auto }
        </style>
        """.replace(
                    "HASH",
                    Base64.getEncoder()
                            .encodeToString(HexFormat.of()
                                    .parseHex(InputFile.checksum(SLIDE.getBytes(StandardCharsets.UTF_8)))));

    private final StringBuilder html = new StringBuilder(HEAD);

    public Page(String title) {
        element("title", title).element("h1", title);
    }

    /** Refuses to go on in a folder whose report has another title than one that starts so, since that report would be replaced. */
    public static void requireOwn(ResultFiles files, Location shown, Optional<String> titleStart) {
        if (files.names().contains(ResultNames.REPORT)
                && titleStart
                        .filter(start -> files.text(ResultNames.REPORT).contains("<title>" + Markup.escape(start)))
                        .isEmpty()) {
            throw new Place(shown.toString())
                    .error("this folder holds the " + ResultNames.REPORT
                            + " of another command, which would be replaced; choose another folder, or move that file");
        }
    }

    /** Returns the last part of a path. */
    public static String fileName(String path) {
        return path.replaceFirst("(?s).*/", "");
    }

    /** Returns a share as a bar of at most so many characters, with its percentage. */
    public static String bar(double share, int length) {
        return ("█".repeat((int) Math.round(length * Math.min(1, share))) + " " + Math.round(100 * share) + "%")
                .strip();
    }

    public Page heading(String text) {
        return element("h2", text);
    }

    public Page paragraph(String text) {
        return element("p", text);
    }

    public void doubts(List<String> texts) {
        texts.forEach(text -> html.append("<p class=\"doubt\">" + Markup.escape(text) + "</p>\n"));
    }

    public void facts(Map<String, String> rows) {
        html.append("<table class=\"facts\">\n");
        rows.forEach(
                (name, value) -> html.append("<tr><th>" + Markup.escape(name) + "<td>" + Markup.escape(value) + "\n"));
        html.append("</table>\n");
    }

    public void table(List<String> headings, List<List<String>> rows) {
        html.append("<div class=\"grid\"><table>\n" + row("<th>", headings));
        rows.forEach(cells -> html.append(row("<td>", cells)));
        html.append("</table></div>\n");
    }

    /** Adds pictures under a heading, unless there are none. */
    public void section(String title, List<String> pictures) {
        if (!pictures.isEmpty()) {
            heading(title).pictures(pictures, false);
        }
    }

    /** Adds sets of pictures, of which a slider shows one at a time, at first the last. */
    void slider(List<List<String>> frames) {
        html.append("<section><input type=\"range\" aria-label=\"Snapshot\" autocomplete=\"off\" min=\"0\" max=\""
                + (frames.size() - 1) + "\" value=\"" + (frames.size() - 1) + "\" oninput=\"" + SLIDE + "\">\n");
        IntStream.range(0, frames.size()).forEach(frame -> pictures(frames.get(frame), frame < frames.size() - 1));
        html.append("</section>\n");
    }

    void pictures(List<String> pictures, boolean hidden) {
        html.append(
                "<div class=\"charts\"" + (hidden ? " hidden" : "") + ">\n" + String.join("", pictures) + "</div>\n");
    }

    void details(String summary, String text) {
        html.append("<details>");
        element("summary", summary).element("pre", text).html.append("</details>\n");
    }

    public String html() {
        return html + "</html>\n";
    }

    private Page element(String tag, String text) {
        html.append("<" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n");
        return this;
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> tag + Markup.escape(cell)).collect(Collectors.joining("", "<tr>", "\n"));
    }
}
