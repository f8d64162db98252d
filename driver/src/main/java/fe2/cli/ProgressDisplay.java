package fe2.cli;

import fe2.output.Durations;
import fe2.simulation.Observer;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a run is: as a bar on a terminal, and elsewhere as plain lines that grow rarer. */
final class ProgressDisplay implements Observer, AutoCloseable {
    private static final int TICKS = 1000;
    private static final int WIDTH = 79;
    private static final double LONGEST_SILENCE = 60;

    private final PrintWriter err;
    private final BooleanSupplier stop;
    /** The launcher knows whether standard error is a terminal; Java only knows it of the other two streams. */
    private final boolean terminal = Boolean.getBoolean("fe2.terminal");

    private final long started = System.nanoTime();
    /** Recent pairs of wall time and simulated time. Steps grow, so the early pace says little about the rest. */
    private final Deque<double[]> recent = new ArrayDeque<>();

    private @Nullable ProgressBar bar;
    private volatile Optional<Duration> remaining = Optional.empty();
    private double nextLine;

    ProgressDisplay(PrintWriter err, BooleanSupplier stop) {
        this.err = err;
        this.stop = stop;
    }

    @Override
    public void note(String line) {
        err.println((terminal ? "\r" + " ".repeat(WIDTH) + "\r" : "") + line);
    }

    @Override
    public boolean wantsStop() {
        return stop.getAsBoolean();
    }

    @Override
    public void progress(double time, double end, long steps) {
        double wall = (System.nanoTime() - started) * 1e-9;
        estimate(wall, time, end);
        String where = "step " + steps + ", " + Durations.text(time) + " of " + Durations.text(end);
        if (terminal) {
            bar().stepTo((long) (TICKS * time / end)).setExtraMessage(where);
        } else if (wall >= nextLine || time >= end) {
            err.println(String.format(Locale.ROOT, "%3d%%  %s", (int) (100 * time / end), where)
                    + remaining
                            .filter(left -> time < end)
                            .map(left -> ", about " + Durations.text((double) left.toSeconds() + 1) + " left")
                            .orElse(""));
            nextLine = wall + Math.min(LONGEST_SILENCE, Math.max(2, wall / 2));
        }
    }

    /** Ends the bar's line. */
    void finish() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.println();
        }
    }

    @Override
    public void close() {
        finish();
    }

    private void estimate(double wall, double time, double end) {
        if (recent.isEmpty() || wall - recent.getLast()[0] > 0.2) {
            recent.addLast(new double[] {wall, time});
        }
        while (recent.size() > 2 && recent.getFirst()[0] < 0.6 * wall) {
            recent.removeFirst();
        }
        double pace = (time - recent.getFirst()[1]) / (wall - recent.getFirst()[0]);
        double left = (end - time) / pace;
        // While steps are still tiny, an estimate would be one of years.
        remaining = time > 1e-3 * end && Double.isFinite(left)
                ? Optional.of(Duration.ofSeconds((long) left))
                : Optional.empty();
    }

    private ProgressBar bar() {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setInitialMax(TICKS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .continuousUpdate()
                    .setEtaFunction(state -> remaining)
                    .setMaxRenderedLength(WIDTH)
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> {
                                err.print("\r" + line.replaceFirst(" +\\d+/" + TICKS, "") + "\033[K");
                                err.flush();
                            },
                            WIDTH + 10))
                    .build();
        }
        return bar;
    }
}
