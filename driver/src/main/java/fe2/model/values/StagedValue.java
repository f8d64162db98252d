package fe2.model.values;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Values that follow each other, in the order of their starts. The first holds from the beginning. */
public record StagedValue(List<Period> periods) implements TimeFunction {
    /** A value that starts at {@code from}, and blends linearly from what held before over {@code ramp}. */
    public record Period(double from, double ramp, TimeFunction value) {}

    @Override
    public double at(double time) {
        return upTo(periods.size() - 1, time, value -> value.at(time));
    }

    @Override
    public double at(double time, Site site) {
        return upTo(periods.size() - 1, time, value -> value.at(time, site));
    }

    @Override
    public double nextChange(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = periods.size() - 1; i >= 0; i--) {
            Period period = periods.get(i);
            double blended = period.from + period.ramp;
            next = Math.min(next, period.value.nextChange(Math.max(time, period.from)));
            if (time >= blended) {
                break;
            }
            next = Math.min(next, time < period.from ? period.from : blended);
        }
        return next;
    }

    /** Only the periods that hold at the time count: the current one, and those that it still blends from. */
    @Override
    public double longestStep(double time) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = current(periods.size() - 1, time); i >= 0; i--) {
            Period period = periods.get(i);
            longest = Math.min(longest, period.value.longestStep(time));
            if (time >= period.from + period.ramp) {
                break;
            }
        }
        return longest;
    }

    /** Returns the last period that has started, among those up to a number. */
    private int current(int last, double time) {
        int current = last;
        while (current > 0 && time <= periods.get(current).from * (1 + SAME)) {
            current--;
        }
        return current;
    }

    private double upTo(int last, double time, ToDoubleFunction<TimeFunction> evaluate) {
        int current = current(last, time);
        Period period = periods.get(current);
        if (current == 0 || time >= period.from + period.ramp) {
            return evaluate.applyAsDouble(period.value);
        }
        double before = upTo(current - 1, time, evaluate);
        return before + (time - period.from) / period.ramp * (evaluate.applyAsDouble(period.value) - before);
    }
}
