package fe2.output.report;

import fe2.lattice.Points;
import fe2.model.mesh.Bounds;
import fe2.output.Marks;
import fe2.output.Vtu;
import fe2.output.plot.Svg;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Contours on a section, and the conduits of an RVE. Neither grows with the size of the model. */
final class Pictures {

    private static final int MOST_CONDUITS = 1200;

    private Pictures() {}

    /** Draws a line over the contours, from pairs of points, and the probes and pipes that are in the body. */
    static String contours(
            String title, Frame frame, Section section, List<List<double[]>> line, List<Marks.Mark> marks) {
        Raster raster = new Raster(frame, section);
        List<Marks.Mark> inside = marks.stream()
                .filter(mark -> raster.covers(Points.mean(mark.ends())))
                .toList();
        // Probes that lie behind each other share a label.
        Map<List<Long>, String> labels = inside.stream()
                .filter(Marks.Mark::isProbe)
                .collect(Collectors.groupingBy(
                        probe -> List.of(
                                Math.round(frame.x(probe.ends().get(0))),
                                Math.round(frame.y(probe.ends().get(0)))),
                        LinkedHashMap::new,
                        Collectors.mapping(Marks.Mark::name, Collectors.joining(", "))));
        return frame.svg(title, svg -> {
            raster.addTo(svg);
            svg.add("<path d=\"%s\" stroke=\"#000\" stroke-width=\"1.5\"/>", frame.path(line.stream()));
            svg.add(
                    "<path d=\"%s\" stroke=\"#007a3d\" stroke-width=\"2.5\" stroke-linecap=\"round\"/>",
                    frame.path(inside.stream().filter(mark -> !mark.isProbe()).map(Marks.Mark::ends)));
            labels.forEach(
                    (at, name) -> label(svg, at.get(0).doubleValue(), at.get(1).doubleValue(), name));
        });
    }

    private static void label(Svg svg, double x, double y, String name) {
        boolean leftwards = x > 260;
        svg.add("<circle cx=\"%.0f\" cy=\"%.0f\" r=\"3\" fill=\"#fff\" stroke=\"#000\"/>", x, y)
                .add("<g stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\">")
                .text(x + (leftwards ? -5 : 5), y - 4, leftwards ? "end" : "start", StringUtils.abbreviate(name, 18))
                .add("</g>");
    }

    /** Shows the conduits nearest to the middle plane, seen along z. */
    static String lattice(String title, Vtu rve, double[] values) {
        IntFunction<List<double[]>> ends =
                conduit -> Arrays.stream(rve.cells().get(conduit).nodes())
                        .mapToObj(node ->
                                new double[] {rve.position()[3 * node], rve.position()[3 * node + 1], values[conduit]})
                        .toList();
        double middle = IntStream.range(0, rve.position().length / 3)
                .mapToDouble(node -> rve.position()[3 * node + 2])
                .average()
                .orElseThrow();
        List<List<double[]>> lines = IntStream.range(0, values.length)
                .filter(conduit -> Double.isFinite(values[conduit]))
                .boxed()
                .sorted(Comparator.comparingDouble(conduit ->
                        Math.abs(rve.position()[3 * rve.cells().get(conduit).nodes()[0] + 2] - middle)))
                .limit(MOST_CONDUITS)
                .map(ends::apply)
                .toList();
        Bounds bounds = Bounds.around(lines.stream().flatMap(List::stream).toList());
        if (Frame.isUniform(bounds)) {
            return "";
        }
        Frame frame = new Frame(bounds, false);
        return frame.svg(
                title,
                svg -> lines.forEach(line -> svg.add(
                        "<path d=\"%s\" stroke=\"#%06x\" stroke-width=\"1.6\"/>",
                        frame.path(Stream.of(line)), frame.levels.colour(frame.levels.band(line.get(0)[2])))));
    }
}
