package dev.strand.cluster.shard;

import java.time.Duration;

/** Tells a follower that is busy, and worth waiting for, from one that does not get the records that others have. */
final class Hunger {

    /** Longer than it takes to notice that Kafka is away for everyone, which is no fault of one node. */
    private static final Duration STARVED = Duration.ofSeconds(5);

    /** Analysing an index again is one step. One that takes longer than this has probably hung on its disk. */
    private static final Duration HUNG = Duration.ofMinutes(5);

    private volatile long lastStep = System.nanoTime();
    private volatile long hungryNanos;

    /** For one thread. A step is in vain if the node is behind and has got no further. */
    void afterStep(boolean wasInVain) {
        long now = System.nanoTime();
        hungryNanos = wasInVain ? hungryNanos + now - lastStep : 0;
        lastStep = now;
    }

    boolean isStarved() {
        return hungryNanos > STARVED.toNanos() || System.nanoTime() - lastStep > HUNG.toNanos();
    }
}
