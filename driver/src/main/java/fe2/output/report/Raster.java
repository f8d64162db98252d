package fe2.output.report;

import fe2.lattice.Points;
import fe2.output.plot.Svg;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The bands of a section as pixels, so that a picture does not grow with the mesh. The joints between lifts are dark lines. */
final class Raster {
    /** Pixels for each unit of the drawing. */
    private static final int SHARPNESS = 2;

    /** The first colours of the palette, before those of the bands. */
    private static final byte EMPTY = 0;

    private static final byte JOINT = 1;
    private static final int FIRST_BAND = 2;

    private final Frame frame;
    private final BufferedImage image;
    private final byte[] pixels;
    private final int[] lifts;

    Raster(Frame frame, Section section) {
        this.frame = frame;
        int[] palette = IntStream.concat(
                        IntStream.of(0, 0x444444),
                        IntStream.range(0, frame.levels.bands()).map(frame.levels::colour))
                .toArray();
        image = new BufferedImage(
                (int) Math.ceil(SHARPNESS * frame.width()),
                (int) Math.ceil(SHARPNESS * frame.height()),
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, palette.length, palette, 0, false, EMPTY, DataBuffer.TYPE_BYTE));
        pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        lifts = new int[pixels.length];
        for (Section.Polygon polygon : section.polygons()) {
            List<double[]> corners = polygon.corners().stream()
                    .map(corner -> new double[] {SHARPNESS * frame.x(corner), SHARPNESS * frame.y(corner), corner[2]})
                    .toList();
            double[] centre = Points.mean(corners);
            for (int i = 0; i < corners.size(); i++) {
                fill(centre, corners.get(i), corners.get((i + 1) % corners.size()), polygon.lift());
            }
        }
        for (int at = 0; at + image.getWidth() < pixels.length; at++) {
            if (isJoint(at, at + image.getWidth()) || ((at + 1) % image.getWidth() > 0 && isJoint(at, at + 1))) {
                pixels[at] = JOINT;
            }
        }
    }

    /** Returns whether the body is at a point, or within a few pixels of it. */
    boolean covers(double[] point) {
        return IntStream.of(-3, 0, 3)
                .anyMatch(right -> IntStream.of(-3, 0, 3).anyMatch(down -> {
                    int x = (int) (SHARPNESS * frame.x(point)) + right;
                    int y = (int) (SHARPNESS * frame.y(point)) + down;
                    return x >= 0
                            && x < image.getWidth()
                            && y >= 0
                            && y < image.getHeight()
                            && pixels[y * image.getWidth() + x] != EMPTY;
                }));
    }

    void addTo(Svg svg) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        svg.add(
                "<image width=\"%.1f\" height=\"%.1f\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,%s\"/>",
                frame.width(), frame.height(), Base64.getEncoder().encodeToString(png.toByteArray()));
    }

    private boolean isJoint(int one, int other) {
        return lifts[one] != lifts[other] && pixels[one] != EMPTY && pixels[other] != EMPTY;
    }

    private void fill(double[] a, double[] b, double[] c, int lift) {
        double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
        double right = Math.min(image.getWidth(), Math.max(a[0], Math.max(b[0], c[0])));
        double bottom = Math.min(image.getHeight(), Math.max(a[1], Math.max(b[1], c[1])));
        int left = (int) Math.max(0, Math.min(a[0], Math.min(b[0], c[0])));
        for (int y = (int) Math.max(0, Math.min(a[1], Math.min(b[1], c[1]))); y < bottom; y++) {
            for (int x = left; x < right; x++) {
                double towardsB = ((x + 0.5 - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y + 0.5 - a[1])) / area;
                double towardsC = ((b[0] - a[0]) * (y + 0.5 - a[1]) - (x + 0.5 - a[0]) * (b[1] - a[1])) / area;
                if (towardsB > -1e-9 && towardsC > -1e-9 && towardsB + towardsC < 1 + 1e-9) {
                    pixels[y * image.getWidth() + x] = (byte) (FIRST_BAND
                            + frame.levels.band(a[2] + towardsB * (b[2] - a[2]) + towardsC * (c[2] - a[2])));
                    lifts[y * image.getWidth() + x] = lift;
                }
            }
        }
    }
}
