package fe2.commands.verify;

import fe2.base.text.Digits;
import fe2.law.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of our results beside a reference.
 *
 * @param source where the reference comes from
 * @param band the differences from the reference that pass; empty for a figure that is only reported
 */
public record Comparison(String quantity, String source, double reference, double ours, Optional<Range> band) {
    static final String PAPER = "paper";

    static Comparison within(String quantity, String source, double reference, double ours, double band) {
        return new Comparison(quantity, source, reference, ours, Optional.of(Range.closed(-band, band)));
    }

    static Comparison below(String quantity, String source, double reference, double ours) {
        return new Comparison(quantity, source, reference, ours, Optional.of(Range.open(Double.NEGATIVE_INFINITY, 0)));
    }

    static Comparison above(String quantity, String source, double reference, double ours) {
        return new Comparison(quantity, source, reference, ours, Optional.of(Range.POSITIVE));
    }

    /** The reference is NaN where the paper gives none. */
    static Comparison reported(String quantity, double paper, double ours) {
        return new Comparison(quantity, Double.isNaN(paper) ? "" : PAPER, paper, ours, Optional.empty());
    }

    public static boolean allHold(List<Comparison> all) {
        return all.stream().allMatch(Comparison::holds);
    }

    /** Returns a Markdown table whose columns line up. */
    public static String table(List<Comparison> all) {
        List<List<String>> rows = Stream.concat(
                        Stream.of(List.of("Quantity", "Against", "Reference", "Ours", "Difference", "Band", "Result")),
                        all.stream().map(Comparison::cells))
                .toList();
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        List<String> lines = new ArrayList<>();
        rows.forEach(row -> lines.add(IntStream.range(0, widths.length)
                .mapToObj(column -> row.get(column)
                        + " ".repeat(widths[column] - row.get(column).length()))
                .collect(Collectors.joining(" | ", "| ", " |\n"))));
        lines.add(
                1,
                Arrays.stream(widths)
                        .mapToObj(width -> "-".repeat(width + 2))
                        .collect(Collectors.joining("|", "|", "|\n")));
        return String.join("", lines);
    }

    private boolean holds() {
        return band.map(range -> range.contains(ours - reference)).orElse(true);
    }

    private List<String> cells() {
        String allowed = band.map(range -> range.withHigh() ? "±" + Digits.of(range.high(), 2) : range.description())
                .orElse("");
        return List.of(
                quantity,
                source,
                shown(reference, 5),
                shown(ours, 5),
                shown(ours - reference, 2),
                allowed,
                band.isEmpty() ? "reported" : holds() ? "ok" : "OUTSIDE");
    }

    private static String shown(double value, int digits) {
        return Double.isFinite(value) ? Digits.of(value, digits) : "";
    }
}
