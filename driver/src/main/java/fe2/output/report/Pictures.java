package fe2.output.report;

import fe2.lattice.Points;
import fe2.model.mesh.Bounds;
import fe2.output.Vtu;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Contours on a section, and the conduits of an RVE. Neither grows with the size of the model. */
final class Pictures {
    /** Pixels for each unit of the drawing. */
    private static final int SHARPNESS = 2;

    private static final int MOST_CONDUITS = 1200;

    private Pictures() {}

    /** Draws a line over the contours, from pairs of points. */
    static String contours(String title, Section section, boolean highIsBlue, List<List<double[]>> line) {
        if (section.polygons().isEmpty()) {
            return "";
        }
        Frame frame = new Frame(
                Bounds.around(section.polygons().stream().flatMap(List::stream).toList()), highIsBlue);
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(SHARPNESS * frame.width()),
                (int) Math.ceil(SHARPNESS * frame.height()),
                BufferedImage.TYPE_INT_ARGB);
        for (List<double[]> polygon : section.polygons()) {
            List<double[]> pixels = polygon.stream()
                    .map(corner -> new double[] {SHARPNESS * frame.x(corner), SHARPNESS * frame.y(corner), corner[2]})
                    .toList();
            double[] centre = Points.mean(pixels);
            IntStream.range(0, pixels.size())
                    .forEach(i -> fill(image, frame, centre, pixels.get(i), pixels.get((i + 1) % pixels.size())));
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.setUseCache(false);
            ImageIO.write(image, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return frame.svg(
                title,
                svg -> svg.add(
                                "<image width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,%s\"/>",
                                frame.width(),
                                frame.height(),
                                Base64.getEncoder().encodeToString(png.toByteArray()))
                        .add(
                                "<path d=\"%s\" stroke=\"#000\" stroke-width=\"1.5\"/>",
                                line.stream()
                                        .map(pair -> String.format(
                                                Locale.ROOT,
                                                "M%.0f %.0fL%.0f %.0f",
                                                frame.x(pair.get(0)),
                                                frame.y(pair.get(0)),
                                                frame.x(pair.get(1)),
                                                frame.y(pair.get(1))))
                                        .distinct()
                                        .collect(Collectors.joining())));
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
        if (lines.isEmpty()) {
            return "";
        }
        Frame frame =
                new Frame(Bounds.around(lines.stream().flatMap(List::stream).toList()), false);
        return frame.svg(
                title,
                svg -> lines.forEach(line -> svg.add(
                        "<path d=\"M%.0f %.0fL%.0f %.0f\" stroke=\"#%06x\" stroke-width=\"1.6\"/>",
                        frame.x(line.get(0)),
                        frame.y(line.get(0)),
                        frame.x(line.get(1)),
                        frame.y(line.get(1)),
                        frame.colour(line.get(0)[2]))));
    }

    private static void fill(BufferedImage image, Frame frame, double[] a, double[] b, double[] c) {
        double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
        Bounds box = Bounds.around(List.of(a, b, c));
        for (int y = Math.max(0, (int) box.low()[1]); y < Math.min(image.getHeight(), box.high()[1]); y++) {
            for (int x = Math.max(0, (int) box.low()[0]); x < Math.min(image.getWidth(), box.high()[0]); x++) {
                double towardsB = ((x + 0.5 - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y + 0.5 - a[1])) / area;
                double towardsC = ((b[0] - a[0]) * (y + 0.5 - a[1]) - (x + 0.5 - a[0]) * (b[1] - a[1])) / area;
                if (towardsB > -1e-9 && towardsC > -1e-9 && towardsB + towardsC < 1 + 1e-9) {
                    image.setRGB(
                            x,
                            y,
                            0xff000000 | frame.colour(a[2] + towardsB * (b[2] - a[2]) + towardsC * (c[2] - a[2])));
                }
            }
        }
    }
}
