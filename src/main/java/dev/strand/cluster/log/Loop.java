package dev.strand.cluster.log;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A thread that repeats a step until it is closed. A step that fails is logged, and tried again a little later. */
public final class Loop implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Loop.class.getName());
    private static final Duration RETRY_AFTER = Duration.ofSeconds(1);
    private static final Duration LAST_STEP = Duration.ofSeconds(5);

    private final Thread thread;
    private final Duration pause;
    private final Runnable step;
    private volatile boolean closed;
    private volatile @Nullable String failure;

    public Loop(String name, Duration pause, Runnable step) {
        this.thread = new Thread(this::run, "strand-" + name);
        this.pause = pause;
        this.step = step;
        thread.setDaemon(true);
    }

    /** Waits for the condition for at most that long, and says whether it holds. */
    public static boolean await(Duration patience, BooleanSupplier condition) {
        for (long started = System.nanoTime(); !condition.getAsBoolean(); ) {
            long waited = System.nanoTime() - started;
            if (waited > patience.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(Math.min(50_000_000, 500_000 + waited / 10));
        }
        return true;
    }

    public void start() {
        thread.start();
    }

    /** What went wrong in the last step, if anything did. */
    public @Nullable String failure() {
        return failure;
    }

    public boolean hasEnded() {
        return !thread.isAlive();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        await(LAST_STEP, this::hasEnded);
    }

    private void run() {
        while (!closed) {
            try {
                step.run();
                failure = null;
                LockSupport.parkNanos(pause.toNanos());
            } catch (RuntimeException | OutOfMemoryError failed) {
                if (!closed && !failed.toString().equals(failure)) {
                    LOG.log(Level.ERROR, thread.getName() + " failed, and will be tried again", failed);
                }
                failure = failed.toString();
                LockSupport.parkNanos(RETRY_AFTER.toNanos());
            }
        }
    }
}
