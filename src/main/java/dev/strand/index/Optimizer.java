package dev.strand.index;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A thread that does background work, a step of each task in turn. A step that fails is tried again. */
public final class Optimizer implements AutoCloseable {

    /** Work that writes leave behind. */
    public interface Task {

        /** Does one step, or returns false if none is due. {@code atRest} says that writes have paused. */
        boolean step(boolean atRest);
    }

    private static final System.Logger LOG = System.getLogger(Optimizer.class.getName());

    /** Longer than the gaps between the batches of a bulk load. */
    private static final Duration REST_AFTER = Duration.ofMillis(500);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    private final Map<Task, Due> pending = new ConcurrentHashMap<>();
    private final Map<Task, String> failures = new ConcurrentHashMap<>();
    private final Thread thread = new Thread(this::work, "strand-background");
    private volatile boolean closed;

    private Optimizer() {}

    public static Optimizer start() {
        Optimizer optimizer = new Optimizer();
        optimizer.thread.setDaemon(true);
        optimizer.thread.start();
        return optimizer;
    }

    /** To be called after each write that concerns the task. */
    public void wake(Task task) {
        long now = System.nanoTime();
        pending.merge(task, new Due(now, now + REST_AFTER.toNanos()), (old, due) -> new Due(old.from, due.restFrom));
    }

    /** What went wrong in each task whose last step failed. */
    public List<String> failures() {
        return List.copyOf(failures.values());
    }

    /** A step that is running is abandoned with the process: all that it makes can be made again. */
    @Override
    public void close() {
        closed = true;
    }

    private void work() {
        while (!closed) {
            boolean worked = false;
            for (Map.Entry<Task, Due> entry : pending.entrySet()) {
                worked |= takeTurn(entry.getKey(), entry.getValue());
            }
            if (!worked) {
                LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            }
        }
    }

    private boolean takeTurn(Task task, Due due) {
        long now = System.nanoTime();
        if (closed || now - due.from < 0) {
            return false;
        }
        boolean atRest = now - due.restFrom >= 0;
        try {
            boolean worked = task.step(atRest);
            if (worked || atRest) {
                failures.remove(task);
            }
            if (!worked && atRest) {
                pending.remove(task, due);
            }
            return worked;
        } catch (RuntimeException | OutOfMemoryError failure) {
            if (closed) {
                // What it worked on has been closed under it.
                return false;
            }
            LOG.log(Level.ERROR, "Background work on " + task + " failed, and will be tried again", failure);
            failures.put(task, task + ": " + failure);
            long retry = System.nanoTime() + RETRY_AFTER.toNanos();
            pending.computeIfPresent(task, (unused, latest) -> new Due(retry, latest.restFrom));
            return false;
        }
    }

    /** In {@link System#nanoTime}: from when steps may run, and from when the task counts as at rest. */
    private record Due(long from, long restFrom) {}
}
