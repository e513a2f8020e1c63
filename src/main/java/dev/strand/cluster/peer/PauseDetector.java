package dev.strand.cluster.peer;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Tells, from the gaps in something that is done often, when this process has stood still. Times are nanoseconds. */
final class PauseDetector {

    private final long longestGap;
    private final LongSupplier clock;
    private volatile long lastBeat;
    private volatile long endOfStall;

    /** It starts as if after a stall. */
    PauseDetector(Duration longestGap, LongSupplier clock) {
        this.longestGap = longestGap.toNanos();
        this.clock = clock;
        this.lastBeat = clock.getAsLong() - this.longestGap;
        this.endOfStall = lastBeat;
    }

    /** For one thread. */
    void beat(long time) {
        if (time - lastBeat >= longestGap) {
            endOfStall = time;
        }
        lastBeat = time;
    }

    boolean isRecent() {
        return clock.getAsLong() - lastBeat < longestGap;
    }

    /** A search that ran out of time during a stall did not ask for too much, and is worth another try. */
    <T> T excusingStalls(Supplier<T> search) {
        long started = clock.getAsLong();
        try {
            return search.get();
        } catch (Refusal refusal) {
            if (refusal.reason() == Reason.SEARCH_TIMEOUT && (!isRecent() || endOfStall - started > 0)) {
                throw new Refusal(Reason.UNAVAILABLE, "A node stood still during the search. Try again.");
            }
            throw refusal;
        }
    }
}
