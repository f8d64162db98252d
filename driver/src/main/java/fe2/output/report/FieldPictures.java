package fe2.output.report;

import fe2.base.text.Digits;
import fe2.base.text.Durations;
import fe2.law.Field;
import fe2.model.Column;
import fe2.output.FieldPicture;
import fe2.output.Marks;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.Vtu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The contours of a run: everything in its last snapshot, and the fields in time, on one scale for all snapshots. */
final class FieldPictures {
    private static final int MOST_FRAMES = 24;

    /** The snapshots that are read have no more cells than this together, unless they are only two. */
    private static final int MOST_CELLS = 1_000_000;

    private static final Map<String, String> UNITS = Map.of(
            "temperature",
            " [degC]",
            FieldPicture.HIGHEST,
            " [degC]",
            "pressure",
            " [Pa]",
            Column.AGE.name(),
            " [s]",
            FieldPicture.HEAD,
            " [m] and free surface");

    private final List<Marks.Mark> marks;
    private final List<String> last = new ArrayList<>();
    private final Map<String, String> uniform = new LinkedHashMap<>();
    private List<List<String>> frames = List.of();
    private String where = "";
    private boolean hasLifts;
    private boolean hasHead;

    FieldPictures(ResultFiles files) {
        marks = Marks.read(files);
        double[] times = files.snapshotTimes();
        if (times.length == 0) {
            return;
        }
        IntFunction<Vtu> snapshot = number -> VtuReader.read(files.folder().child(ResultNames.snapshot(number)));
        Vtu end = snapshot.apply(times.length - 1);
        hasLifts = end.cellData().containsKey("lift");
        hasHead = end.pointData().containsKey(FieldPicture.HEAD);
        where = IntStream.range(0, end.position().length / 3).anyMatch(node -> end.position()[3 * node + 2] != 0)
                ? ", half-way along z"
                : "";
        end.pointData().keySet().stream()
                .sorted(Comparator.comparing(name -> !name.equals(FieldPicture.HIGHEST)))
                .forEach(name -> addLast(end, name, times[times.length - 1]));

        int count = Math.min(
                times.length,
                Math.max(2, Math.min(MOST_FRAMES, MOST_CELLS / (1 + end.cells().size()))));
        int[] shown = IntStream.range(0, count)
                .map(i -> (int) ((long) i * (times.length - 1) / Math.max(1, count - 1)))
                .toArray();
        List<String> fields = Stream.of(Field.values())
                .map(Field::key)
                .filter(end.pointData()::containsKey)
                .toList();
        List<List<Section>> sections = Arrays.stream(shown)
                .parallel()
                .mapToObj(number -> number == times.length - 1 ? end : snapshot.apply(number))
                .map(grid -> fields.stream().map(field -> section(grid, field)).toList())
                .toList();
        List<Optional<Frame>> scales = IntStream.range(0, fields.size())
                .mapToObj(field -> Section.bounds(sections.stream().map(all -> all.get(field)))
                        .filter(bounds -> count > 1 && !Frame.isUniform(bounds))
                        .map(bounds -> new Frame(bounds, isWet(fields.get(field)), floor(end, fields.get(field)))))
                .toList();
        frames = IntStream.range(0, count)
                .parallel()
                .mapToObj(frame -> IntStream.range(0, fields.size())
                        .boxed()
                        .flatMap(field -> scales.get(field).stream()
                                .map(scale -> Pictures.contours(
                                        title(fields.get(field), times[shown[frame]]),
                                        scale,
                                        sections.get(frame).get(field),
                                        List.of(),
                                        marks)))
                        .toList())
                .filter(pictures -> !pictures.isEmpty())
                .toList();
    }

    void addTo(Page page) {
        page.section("Fields", last);
        String key = (marks.stream().anyMatch(Marks.Mark::isProbe) ? "White dots are probes. " : "")
                + (marks.stream().allMatch(Marks.Mark::isProbe) ? "" : "Green marks are pipes. ")
                + (marks.isEmpty() || where.isEmpty() ? "" : "All are seen along z. ")
                + (hasHead ? "The black line is the free surface, where the pressure is zero. " : "")
                + (hasLifts ? "Thin dark lines are the joints between lifts." : "");
        if (!last.isEmpty() && !key.isEmpty()) {
            page.paragraph(key.strip());
        }
        if (!frames.isEmpty()) {
            page.heading("Snapshots").slider(frames);
        }
    }

    /** Returns the quantities that are the same everywhere at the end, in words. */
    Map<String, String> uniform() {
        return uniform;
    }

    private void addLast(Vtu grid, String name, double time) {
        Section section = section(grid, name);
        Section.bounds(Stream.of(section)).ifPresent(bounds -> {
            if (!Frame.isUniform(bounds)) {
                last.add(Pictures.contours(
                        title(name, time),
                        new Frame(bounds, isWet(name), floor(grid, name)),
                        section,
                        hasHead && name.matches(FieldPicture.HEAD + "|pressure")
                                ? section(grid, "pressure").zeroLine()
                                : List.of(),
                        marks));
            } else if (bounds.high()[2] != 0 || UNITS.containsKey(name)) {
                uniform.put(title(name, time), Digits.of(bounds.high()[2], 5) + " everywhere");
            }
        });
    }

    private String title(String name, double time) {
        return Plots.title(name + UNITS.getOrDefault(name, ""))
                + (name.equals(FieldPicture.HIGHEST) ? " ever reached" : " at " + Durations.text(time))
                + where;
    }

    private static Section section(Vtu grid, String name) {
        String field = Map.of(FieldPicture.HEAD, "pressure", FieldPicture.HIGHEST, "temperature")
                .getOrDefault(name, name);
        return Section.of(
                grid,
                Objects.requireNonNull(grid.pointData().get(name)),
                grid.cellData().getOrDefault(FieldPicture.HAS + field, new double[0]));
    }

    /** The suction of a dry surface would take all colours, so the scale ends as far below the values under water as those range. */
    private double floor(Vtu grid, String name) {
        if (!hasHead || !name.matches(FieldPicture.HEAD + "|pressure")) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] pressure = Objects.requireNonNull(grid.pointData().get("pressure"));
        double[] values = Objects.requireNonNull(grid.pointData().get(name));
        DoubleSummaryStatistics wet = IntStream.range(0, values.length)
                .filter(node -> pressure[node] > 0)
                .mapToDouble(node -> values[node])
                .summaryStatistics();
        return wet.getCount() == 0 || wet.getMax() - wet.getMin() < 1e-3
                ? Double.NEGATIVE_INFINITY
                : 2 * wet.getMin() - wet.getMax();
    }

    private static boolean isWet(String name) {
        return Set.of(FieldPicture.HEAD, "humidity", "pressure").contains(name);
    }
}
