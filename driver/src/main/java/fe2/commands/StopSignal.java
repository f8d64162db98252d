package fe2.commands;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Turns SIGTERM and Ctrl-C into a request to stop, and holds the JVM's shutdown back until the run has saved its
 * checkpoint. The hook goes through Hadoop's manager because Spark's does, and must run before that one.
 */
final class StopSignal implements AutoCloseable {
    private static final int BEFORE_SPARK = 1000;
    private static final long PATIENCE_MINUTES = 10;

    private final CountDownLatch runEnded = new CountDownLatch(1);
    private final Runnable hook = this::awaitRun;
    private volatile boolean arrived;

    /** Hadoop's manager starts the logging system, which takes a quarter of a second. That can pass on another core. */
    StopSignal() {
        ForkJoinPool.commonPool().execute(ShutdownHookManager::get);
    }

    /** Until this call, a signal ends the program at once, since nothing is to be saved yet. */
    void listen() {
        ShutdownHookManager.get().addShutdownHook(hook, BEFORE_SPARK, PATIENCE_MINUTES, TimeUnit.MINUTES);
    }

    boolean hasArrived() {
        return arrived;
    }

    @Override
    public void close() {
        runEnded.countDown();
        if (!ShutdownHookManager.get().isShutdownInProgress()) {
            ShutdownHookManager.get().removeShutdownHook(hook);
        }
    }

    private void awaitRun() {
        arrived = true;
        try {
            runEnded.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
