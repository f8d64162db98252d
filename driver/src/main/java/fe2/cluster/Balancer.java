package fe2.cluster;

import fe2.task.Outcome;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Deals batches to tasks by their measured cost. Which task runs a batch has no effect on its result. */
final class Balancer {
    /** A job is split beyond one task per core, up to this many, so that a slow executor can be passed by. */
    private static final int MOST_WAVES = 4;
    /** A task shorter than this would spend a noticeable share on being launched. */
    private static final double TASK_NANOSECONDS = 4e8;
    /** Keeps a task's messages and its state far below Spark's limits. */
    private static final double TASK_BYTES = 64e6;
    /** The weight of the newest measurement. */
    private static final double NEWS = 0.3;

    private final double[] cost;
    private final int fewestTasks;
    private boolean measured;

    /** Takes a first guess of the relative costs, and the bytes that the largest batch needs. */
    Balancer(double[] guess, double batchBytes) {
        cost = guess.clone();
        fewestTasks = (int) Math.ceil(guess.length * batchBytes / TASK_BYTES);
    }

    int batches() {
        return cost.length;
    }

    /** Returns the first batch of each task, and the number of batches at the end. */
    int[] plan(int cores) {
        double total = Arrays.stream(cost).sum();
        int waves = (int) Math.max(
                Math.ceil((double) fewestTasks / cores),
                measured ? Math.min(MOST_WAVES, total / cores / TASK_NANOSECONDS) : 0);
        int[] bounds = new int[Math.min(cost.length, cores * Math.max(1, waves)) + 1];
        int tasks = bounds.length - 1;
        double dealt = 0;
        int next = 0;
        for (int task = 1; task <= tasks; task++) {
            do {
                dealt += cost[next++];
            } while (next < cost.length - (tasks - task)
                    && (task == tasks || dealt + cost[next] / 2 <= total * task / tasks));
            bounds[task] = next;
        }
        return bounds;
    }

    /** Returns how long a job would take with a plan: no less than its longest task, or than an equal share. */
    double duration(int[] bounds, int cores) {
        double longest = IntStream.range(1, bounds.length)
                .mapToDouble(task ->
                        Arrays.stream(cost, bounds[task - 1], bounds[task]).sum())
                .max()
                .orElseThrow();
        return Math.max(longest, Arrays.stream(cost).sum() / cores);
    }

    void learn(Outcome[] outcomes) {
        learn(batch -> (double) outcomes[batch].nanoseconds());
    }

    /** A pause of the JVM is no property of a batch, so one measurement can at most double a cost. */
    void learn(IntToDoubleFunction nanoseconds) {
        for (int batch = 0; batch < cost.length; batch++) {
            double seen = nanoseconds.applyAsDouble(batch);
            cost[batch] = measured && seen > cost[batch] / 2
                    ? cost[batch] + NEWS * (Math.min(seen, 2 * cost[batch]) - cost[batch])
                    : seen;
        }
        measured = true;
    }
}
