package dev.strand.index;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** The one background thread that does the chores of all indexes, a chore for each in turn. */
public final class Optimizer implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(Optimizer.class.getName());

    /** Longer than the gaps between the batches of a bulk load. */
    private static final Duration REST_AFTER = Duration.ofMillis(500);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    /** The indexes that may have chores. */
    private final Map<Index, Due> pending = new ConcurrentHashMap<>();

    private final Thread thread = new Thread(this::work, "strand-optimizer");
    private volatile boolean closed;

    private Optimizer() {}

    public static Optimizer start() {
        Optimizer optimizer = new Optimizer();
        optimizer.thread.setDaemon(true);
        optimizer.thread.start();
        return optimizer;
    }

    /** To be called after each write. */
    public void written(Index index) {
        long now = System.nanoTime();
        pending.merge(index, new Due(now, now + REST_AFTER.toNanos()), (old, due) -> new Due(old.from, due.restFrom));
    }

    /** Stops working on an index that is no longer used. */
    public void forget(Index index) {
        pending.remove(index);
    }

    /** A chore that is running is abandoned with the process: all that it makes can be made again. */
    @Override
    public void close() {
        closed = true;
    }

    private void work() {
        while (!closed) {
            boolean worked = false;
            for (Map.Entry<Index, Due> entry : pending.entrySet()) {
                worked |= takeTurn(entry.getKey(), entry.getValue());
            }
            if (!worked) {
                LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            }
        }
    }

    private boolean takeTurn(Index index, Due due) {
        long now = System.nanoTime();
        if (closed || now - due.from < 0) {
            return false;
        }
        boolean atRest = now - due.restFrom >= 0;
        try {
            boolean worked = index.runChore(atRest);
            if (!worked && atRest) {
                pending.remove(index, due);
            }
            return worked;
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.log(Level.ERROR, "A merge or suffix array failed, and will be tried again", failure);
            long retry = System.nanoTime() + RETRY_AFTER.toNanos();
            pending.computeIfPresent(index, (unused, latest) -> new Due(retry, latest.restFrom));
            return false;
        }
    }

    /** In {@link System#nanoTime}: from when chores may run, and from when the index counts as at rest. */
    private record Due(long from, long restFrom) {}
}
