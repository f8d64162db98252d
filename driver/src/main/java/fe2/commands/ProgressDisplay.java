package fe2.commands;

import fe2.api.Fe2Listener;
import fe2.base.text.Durations;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;

/** Shows how far a run is: as a bar on a terminal, and elsewhere as plain lines that grow rarer. */
final class ProgressDisplay implements Fe2Listener, AutoCloseable {
    private static final int BAR = 20;
    private static final String CLEAR_LINE = "\r\033[K";
    private static final double REDRAW = 0.2;
    private static final double LONGEST_SILENCE = 60;

    private final PrintWriter err;
    private final StopSignal stop;
    /** The launcher knows whether standard error is a terminal; Java only knows it of the other two streams. */
    private final boolean terminal = Boolean.getBoolean("fe2.terminal");

    private final long started = System.nanoTime();
    /** Recent pairs of wall time and simulated time. Steps grow, so the early pace says little about the rest. */
    private final Deque<double[]> recent = new ArrayDeque<>();

    private boolean barIsShown;
    private double nextLine;

    ProgressDisplay(PrintWriter err, StopSignal stop) {
        this.err = err;
        this.stop = stop;
    }

    @Override
    public void note(String line) {
        err.println((terminal ? CLEAR_LINE : "") + line);
        barIsShown = false;
    }

    @Override
    public boolean wantsStop() {
        return stop.hasArrived();
    }

    @Override
    public void started(String folder) {
        stop.listen();
    }

    @Override
    public void progress(double time, double end, long steps) {
        double wall = (System.nanoTime() - started) * 1e-9;
        String left = secondsLeft(wall, time, end)
                .map(seconds -> ", about " + Durations.text(seconds) + " left")
                .orElse("");
        if (wall < nextLine && time < end) {
            return;
        }
        int filled = (int) (BAR * time / end);
        String bar = terminal ? "[" + "=".repeat(filled) + " ".repeat(BAR - filled) + "] " : "";
        String line = String.format(
                Locale.ROOT,
                "%3d%%  %sstep %d, %s of %s%s",
                (int) (100 * time / end),
                bar,
                steps,
                Durations.text(time),
                Durations.text(end),
                left);
        err.print(terminal ? CLEAR_LINE + line : line + "\n");
        err.flush();
        barIsShown = terminal;
        nextLine = wall + (terminal ? REDRAW : Math.min(LONGEST_SILENCE, Math.max(2, wall / 2)));
    }

    /** Ends the bar's line. */
    void finish() {
        if (barIsShown) {
            barIsShown = false;
            err.println();
        }
    }

    @Override
    public void close() {
        finish();
    }

    private Optional<Double> secondsLeft(double wall, double time, double end) {
        if (recent.isEmpty() || wall - recent.getLast()[0] > 0.2) {
            recent.addLast(new double[] {wall, time});
        }
        while (recent.size() > 2 && recent.getFirst()[0] < 0.6 * wall) {
            recent.removeFirst();
        }
        double pace = (time - recent.getFirst()[1]) / (wall - recent.getFirst()[0]);
        double left = (end - time) / pace;
        // While steps are still tiny, an estimate would be one of years.
        return time > 1e-3 * end && time < end && Double.isFinite(left)
                ? Optional.of(Math.ceil(left))
                : Optional.empty();
    }
}
