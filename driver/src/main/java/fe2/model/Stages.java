package fe2.model;

import java.util.List;

/** Values that follow each other, in the order of their starts. The first holds from the beginning. */
public record Stages(List<Stage> stages) implements TimeFunction {
    /** A value that starts at {@code from}, and blends linearly from what held before over {@code ramp}. */
    public record Stage(double from, double ramp, TimeFunction value) {}

    @Override
    public double at(double time) {
        return upTo(stages.size() - 1, time);
    }

    @Override
    public double nextChange(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = stages.size() - 1; i >= 0; i--) {
            Stage stage = stages.get(i);
            double blended = stage.from + stage.ramp;
            next = Math.min(next, stage.value.nextChange(Math.max(time, stage.from)));
            if (time >= blended) {
                break;
            }
            next = Math.min(next, time < stage.from ? stage.from : blended);
        }
        return next;
    }

    /** Only the stages that hold at the time count: the current one, and those that it still blends from. */
    @Override
    public double longestStep(double time) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = current(stages.size() - 1, time); i >= 0; i--) {
            Stage stage = stages.get(i);
            longest = Math.min(longest, stage.value.longestStep(time));
            if (time >= stage.from + stage.ramp) {
                break;
            }
        }
        return longest;
    }

    /** Returns the last stage that has started, among those up to a number. */
    private int current(int last, double time) {
        int current = last;
        while (current > 0 && time <= stages.get(current).from * (1 + SAME)) {
            current--;
        }
        return current;
    }

    private double upTo(int last, double time) {
        int current = current(last, time);
        Stage stage = stages.get(current);
        if (current == 0 || time >= stage.from + stage.ramp) {
            return stage.value.at(time);
        }
        double before = upTo(current - 1, time);
        return before + (time - stage.from) / stage.ramp * (stage.value.at(time) - before);
    }
}
