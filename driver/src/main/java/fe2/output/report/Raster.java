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
    private static final double SHARPNESS = 1.5;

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
                fill(List.of(centre, corners.get(i), corners.get((i + 1) % corners.size())), polygon.lift());
            }
        }
        boolean hasJoints = section.polygons().stream().anyMatch(polygon -> polygon.lift() > 0);
        for (int at = 0; hasJoints && at + image.getWidth() < pixels.length; at++) {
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

    /** Each row of pixels runs between the two edges that cross its middle. */
    private void fill(List<double[]> triangle, int lift) {
        double top = Math.min(triangle.get(0)[1], Math.min(triangle.get(1)[1], triangle.get(2)[1]));
        double bottom = Math.max(triangle.get(0)[1], Math.max(triangle.get(1)[1], triangle.get(2)[1]));
        for (int y = (int) Math.max(0, Math.round(top)); y < Math.min(image.getHeight(), Math.round(bottom)); y++) {
            List<double[]> ends = Points.crossings(triangle, 1, y + 0.5);
            if (ends.size() == 2) {
                boolean isReversed = ends.get(0)[0] > ends.get(1)[0];
                fillRow(y, ends.get(isReversed ? 1 : 0), ends.get(isReversed ? 0 : 1), lift);
            }
        }
    }

    private void fillRow(int y, double[] left, double[] right, int lift) {
        double slope = (right[2] - left[2]) / (right[0] - left[0]);
        int end = (int) Math.min(image.getWidth(), Math.round(right[0] + 1e-6));
        for (int x = (int) Math.max(0, Math.round(left[0] - 1e-6)), at = y * image.getWidth() + x; x < end; x++, at++) {
            pixels[at] = (byte) (FIRST_BAND + frame.levels.band(left[2] + slope * (x + 0.5 - left[0])));
            lifts[at] = lift;
        }
    }
}
