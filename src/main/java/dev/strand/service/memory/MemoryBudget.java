package dev.strand.service.memory;

import dev.strand.Internal;
import dev.strand.index.ChoreRoom;
import dev.strand.index.Index;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.stereotype.Component;

/**
 * The books of the heap: what data holds, and what requests in progress have reserved.
 *
 * <p>They are kept from the structures' own sizes, not from the collector's figures, which include garbage. So the same
 * data gets the same answer in the same heap, after a restart too.
 */
@Component
@Internal
public final class MemoryBudget implements ChoreRoom {

    /** Spring, Tomcat and ICU, with their buffers. */
    private static final long APPLICATION_BYTES = 56 << 20;

    /** The collector needs some room to move things, and large arrays leave gaps. */
    private static final double USABLE_SHARE = 0.88;

    /** Small requests come out of the application's share. */
    private static final long UNCOUNTED_BYTES = 256 << 10;

    private final long forReads = (long) (Runtime.getRuntime().maxMemory() * USABLE_SHARE) - APPLICATION_BYTES;
    private final long forWrites = forReads - Index.choreBytes();
    private final AtomicLong held = new AtomicLong();
    private final AtomicLong reserved = new AtomicLong();

    /** How often each shared thing is being held. */
    private final Map<Object, Integer> holders = new ConcurrentHashMap<>();

    private final Turns turns = new Turns();

    /** Returns what ends the read. */
    public Runnable beginRead() {
        return turns.beginRead();
    }

    @Override
    public void runChore(long borrowedBytes, Runnable chore) {
        turns.runChore(
                () -> {
                    reserved.addAndGet(borrowedBytes);
                    try {
                        chore.run();
                    } finally {
                        reserved.addAndGet(-borrowedBytes);
                    }
                },
                this::isTight,
                () -> reserved.get() > UNCOUNTED_BYTES && held.get() + reserved.get() > forWrites);
    }

    public Account openAccount() {
        return new Account();
    }

    public long held() {
        return held.get();
    }

    /** What data may hold before writes are refused. */
    public long limit() {
        return forWrites;
    }

    /** Whether writes are being refused, or soon will be. */
    public boolean isTight() {
        return held.get() > forWrites * 0.75;
    }

    @Override
    public boolean canSpare(long bytes) {
        return held.get() + bytes < forWrites / 2;
    }

    /** Moves a request's reservation by {@code bytes}, from {@code own}. A read may use the room kept for chores. */
    public void reserve(long bytes, long own, boolean isWrite) {
        long ceiling = isWrite ? forWrites : forReads;
        long total = reserved.addAndGet(bytes);
        if (bytes <= 0 || held.get() + total <= forWrites || (!isWrite && own + bytes <= UNCOUNTED_BYTES)) {
            return;
        }
        boolean fits = held.get() + total <= ceiling;
        if (fits && turns.awaitChore()) {
            return;
        }
        reserved.addAndGet(-bytes);
        long others = total - own - bytes;
        // A few small requests in flight do not make a full heap worth another try.
        if (fits || (others > ceiling / 16 && held.get() + own + bytes <= ceiling)) {
            throw new Refusal(Reason.TOO_MANY_IMPORTS, "Other work holds the memory that this one needs. Try again.");
        }
        throw new Refusal(
                Reason.MEMORY_FULL,
                "There is not enough memory: data holds " + (held.get() >> 20) + " MB of the " + (ceiling >> 20)
                        + " MB that it may, and this request needs over " + ((own + bytes) >> 20)
                        + " MB. " + (isWrite ? "Send" : "Ask for") + " less at once, delete documents, or raise -Xmx.");
    }

    /** For a column, which is reserved while any request reads it. Between those the collector may take it. */
    public void hold(Object shared, long bytes, long own) {
        holders.compute(shared, (unused, count) -> {
            if (count == null) {
                reserve(bytes, own, false);
            }
            return count == null ? 1 : count + 1;
        });
    }

    public void release(Object shared, long bytes) {
        if (holders.computeIfPresent(shared, (unused, count) -> count == 1 ? null : count - 1) == null) {
            reserved.addAndGet(-bytes);
        }
    }

    /** What one owner of data holds. */
    public final class Account {

        private final AtomicLong bytes = new AtomicLong();

        public void set(long now) {
            held.addAndGet(now - bytes.getAndSet(now));
        }
    }
}
