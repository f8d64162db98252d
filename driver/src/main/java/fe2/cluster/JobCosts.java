package fe2.cluster;

/**
 * What a job costs besides the work in its tasks. The driver launches tasks and takes in their results one after the
 * other, so each further task adds to that. Times are in seconds.
 */
public final class JobCosts {
    /** The cost of a task before any has been measured. */
    private static final double USUAL_TASK = 1e-3;

    /** A job by itself costs as much as so many tasks. */
    private static final double TASKS_IN_A_JOB = 10;

    /** A job is split beyond one task for each core, up to this many, so that a slow executor can be passed by. */
    private static final int MOST_WAVES = 4;

    /** The share of a job's time that this may cost. */
    private static final double WAVES_SHARE = 0.02;

    /** The weights of a new measurement. A job can be held up for many reasons, but is never quick by accident. */
    private static final double GOOD_NEWS = 0.4;

    private static final double BAD_NEWS = 0.1;

    private double task = USUAL_TASK;

    /** Returns the time that a job adds to its longest task. */
    public double overhead(int tasks) {
        return task * (TASKS_IN_A_JOB + tasks);
    }

    /**
     * Returns the number of tasks n for which work / n + n × the cost of a task is least, so that no core is used that
     * does not pay.
     */
    public int tasksFor(double work, int cores) {
        double best = Math.sqrt(work / task);
        return best < cores
                ? (int) Math.max(1, Math.round(best))
                : cores * (int) Math.max(1, Math.min(MOST_WAVES, WAVES_SHARE * work / cores / (cores * task)));
    }

    /** Takes how much longer a job took than its tasks alone would have. */
    void learn(int tasks, double overhead) {
        double seen = Math.max(0, overhead) / (TASKS_IN_A_JOB + tasks);
        task += seen < task ? GOOD_NEWS * (seen - task) : BAD_NEWS * (Math.min(seen, 3 * task) - task);
    }
}
