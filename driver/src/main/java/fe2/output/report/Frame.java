package fe2.output.report;

import fe2.model.mesh.Bounds;
import fe2.output.plot.Svg;
import java.util.function.Consumer;

/** A picture to scale, with a bar of colours for its values. */
final class Frame {
    static final int WIDTH = 380;
    static final int TOP = 32;

    private static final int LEFT = 12;
    private static final int TALLEST = 330;
    private static final int BAR = 200;
    /** Ten bands from blue through pale yellow to red, after Cynthia Brewer. */
    private static final int[] BANDS = {
        0x313695, 0x4575b4, 0x74add1, 0xabd9e9, 0xe0f3f8, 0xfee090, 0xfdae61, 0xf46d43, 0xd73027, 0xa50026
    };

    /** Its third coordinate is the value. */
    private final Bounds bounds;

    private final double scale;
    private final boolean highIsBlue;

    Frame(Bounds bounds, boolean highIsBlue) {
        this.bounds = bounds;
        this.highIsBlue = highIsBlue;
        scale = Math.min(WIDTH / bounds.extent(0), TALLEST / bounds.extent(1));
    }

    double width() {
        return scale * bounds.extent(0);
    }

    double height() {
        return scale * bounds.extent(1);
    }

    /** Returns how far from the left of the drawing a point is. */
    double x(double[] point) {
        return scale * (point[0] - bounds.low()[0]);
    }

    /** Returns how far from the top of the drawing a point is. */
    double y(double[] point) {
        return scale * (bounds.high()[1] - point[1]);
    }

    int colour(double value) {
        double share = (value - bounds.low()[2]) / bounds.extent(2);
        return isUniform() ? BANDS[1] : band((int) Math.max(0, Math.min(BANDS.length - 1, BANDS.length * share)));
    }

    String svg(String title, Consumer<Svg> drawing) {
        Svg svg = new Svg().title(title).add("<g transform=\"translate(%d %d)\">", LEFT, TOP);
        drawing.accept(svg);
        svg.add("</g>");
        int bands = isUniform() ? 1 : BANDS.length;
        int digits =
                isUniform() ? 4 : (int) Math.max(3, 2.5 + Math.log10(Math.abs(bounds.high()[2]) / bounds.extent(2)));
        for (int band = 0; band < bands; band++) {
            svg.add(
                    "<rect x=\"%d\" y=\"%d\" width=\"16\" height=\"%d\" fill=\"#%06x\"/>",
                    LEFT + WIDTH + 20,
                    TOP + 4 + BAR - (band + 1) * BAR / bands,
                    BAR / bands,
                    isUniform() ? colour(0) : band(band));
        }
        for (int band = 0; band <= bands; band += 2) {
            svg.text(
                    LEFT + WIDTH + 42,
                    TOP + 8 + BAR - (double) band * BAR / bands,
                    "start",
                    Svg.number(bounds.low()[2] + bounds.extent(2) * band / bands, digits));
        }
        svg.text(
                LEFT,
                TOP + height() + 18,
                "start",
                Svg.number(bounds.extent(0), 3) + " m wide, " + Svg.number(bounds.extent(1), 3) + " m high");
        return svg.finish(520, TOP + (int) Math.max(height(), BAR - 12) + 28, title);
    }

    private int band(int band) {
        return BANDS[highIsBlue ? BANDS.length - 1 - band : band];
    }

    private boolean isUniform() {
        return bounds.extent(2) <= 1e-9 * Math.abs(bounds.high()[2]);
    }
}
