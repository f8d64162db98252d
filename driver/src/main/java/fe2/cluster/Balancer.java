package fe2.cluster;

import fe2.task.Outcome;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Deals batches to tasks by their measured cost. Which task runs a batch has no effect on its result. */
final class Balancer {

    /** Keeps a task's messages and its state well below Spark's limit of 2 GiB. */
    private static final double TASK_BYTES = 256e6;
    /** The weight of the newest measurement. */
    private static final double NEWS = 0.3;

    /** So many numbers of tasks are tried on each side of the best one, from half of it to twice. */
    private static final int TRIALS = 8;

    private final double[] cost;
    private final int fewestTasks;
    private final JobCosts costs;
    private boolean measured;

    /** Takes a first guess of the seconds of each batch, and the bytes that the largest batch needs. */
    Balancer(double[] guess, double batchBytes, JobCosts costs) {
        this.costs = costs;
        cost = guess.clone();
        fewestTasks = (int) Math.ceil(guess.length * batchBytes / TASK_BYTES);
    }

    int batches() {
        return cost.length;
    }

    /** Returns the first batch of each task, and the number of batches at the end. */
    int[] plan(int cores) {
        double total = Arrays.stream(cost).sum();
        int wanted = Math.max(fewestTasks, costs.tasksFor(total, cores));
        if (wanted > cores) {
            return deal(total, (wanted + cores - 1) / cores * cores);
        }
        // Batches are whole, so somewhat more or fewer tasks may share them better.
        return IntStream.rangeClosed(-TRIALS, TRIALS)
                .map(trial -> (int) Math.round(wanted * Math.pow(2, (double) trial / TRIALS)))
                .map(tasks -> Math.min(cores, Math.max(tasks, Math.max(1, fewestTasks))))
                .distinct()
                .mapToObj(tasks -> deal(total, tasks))
                .min(Comparator.comparingDouble(bounds -> duration(bounds, cores)))
                .orElseThrow();
    }

    private int[] deal(double total, int wanted) {
        int tasks = Math.min(cost.length, wanted);
        int[] bounds = new int[tasks + 1];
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

    /** Returns how long a job would take with a plan: its longest task or an equal share, and the cost of all tasks. */
    double duration(int[] bounds, int cores) {
        double longest = IntStream.range(1, bounds.length)
                .mapToDouble(task ->
                        Arrays.stream(cost, bounds[task - 1], bounds[task]).sum())
                .max()
                .orElseThrow();
        return Math.max(longest, Arrays.stream(cost).sum() / cores) + costs.overhead(bounds.length - 1);
    }

    void learn(Outcome[] outcomes) {
        learn(batch -> outcomes[batch].seconds());
    }

    /** A pause of the JVM is no property of a batch, so one measurement can at most double a cost. */
    void learn(IntToDoubleFunction seconds) {
        for (int batch = 0; batch < cost.length; batch++) {
            double seen = seconds.applyAsDouble(batch);
            cost[batch] = measured && seen > cost[batch] / 2
                    ? cost[batch] + NEWS * (Math.min(seen, 2 * cost[batch]) - cost[batch])
                    : seen;
        }
        measured = true;
    }
}
