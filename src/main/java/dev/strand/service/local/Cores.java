package dev.strand.service.local;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Lets one read run on each core, and has the others wait. Reads never block, so more at once only evict each other
 * from the caches, and crowd out the compiler: a busy server took twice as long to reach its full speed.
 */
final class Cores {

    /** Reads that have all run for this long are slow ones, which the quick must not wait for. */
    private static final long SLOW_NANOS = Duration.ofMillis(10).toNanos();

    private static final Duration PATIENCE = Duration.ofMillis(50);

    private final Semaphore free;
    private volatile long lastTaken = System.nanoTime();

    Cores(int count) {
        this.free = new Semaphore(count);
    }

    <T> T run(Supplier<T> read) {
        boolean hasCore = take();
        try {
            return read.get();
        } finally {
            if (hasCore) {
                free.release();
            }
        }
    }

    private boolean take() {
        try {
            if (free.tryAcquire()
                    || (System.nanoTime() - lastTaken < SLOW_NANOS
                            && free.tryAcquire(PATIENCE.toNanos(), TimeUnit.NANOSECONDS))) {
                lastTaken = System.nanoTime();
                return true;
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        return false;
    }
}
