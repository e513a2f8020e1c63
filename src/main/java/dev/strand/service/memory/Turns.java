package dev.strand.service.memory;

import dev.strand.cluster.log.Loop;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Lets reads and chores share the last of the heap. A read that needs the room kept for chores takes turns with them.
 * And a read keeps alive the segments that a merge replaces, so a second merge waits for the reads from before the
 * first.
 */
final class Turns {

    private static final Duration FOR_A_CHORE = Duration.ofSeconds(10);
    private static final Duration FOR_READS = Duration.ofMinutes(1);

    private final AtomicInteger waitingReads = new AtomicInteger();
    private volatile boolean isChoreRunning;

    // The open reads that began after the last chore ended, and those that began before.
    private volatile AtomicInteger recentReads = new AtomicInteger();
    private AtomicInteger olderReads = new AtomicInteger();

    /** Returns what ends the read. */
    Runnable beginRead() {
        AtomicInteger reads = recentReads;
        reads.incrementAndGet();
        return reads::decrementAndGet;
    }

    /** False if a chore is still running after a while. */
    boolean awaitChore() {
        waitingReads.incrementAndGet();
        try {
            return Loop.await(FOR_A_CHORE, () -> !isChoreRunning);
        } finally {
            waitingReads.decrementAndGet();
        }
    }

    /** For one thread. Takes whether data leaves little room, and whether reads are using that of chores. */
    void runChore(Runnable chore, BooleanSupplier isTight, BooleanSupplier isRoomTaken) {
        Loop.await(FOR_READS, () -> !isTight.getAsBoolean() || olderReads.get() == 0);
        Loop.await(FOR_A_CHORE, () -> waitingReads.get() == 0 && !isRoomTaken.getAsBoolean());
        isChoreRunning = true;
        try {
            chore.run();
        } finally {
            isChoreRunning = false;
            olderReads = recentReads;
            recentReads = new AtomicInteger();
        }
    }
}
