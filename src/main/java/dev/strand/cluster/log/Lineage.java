package dev.strand.cluster.log;

import dev.strand.Internal;
import java.util.HashMap;
import java.util.Map;

/**
 * Which versions led to which. A log that loses its tail gives the same versions and offsets out again, but never in
 * the same epoch, as the loss ends the writer's time. So an epoch and a version together name one history.
 */
@Internal
public final class Lineage {

    /**
     * One writer's unbroken time. Epoch 0 has no record, and is all that was written in format 1.
     *
     * @param id the time at which it began, and above its parent's in any case
     * @param firstSeq the {@link Head#nextSeq} that it began with
     */
    record Epoch(long id, long parent, long firstVersion, long firstSeq) {}

    private final Map<Long, Epoch> epochs = new HashMap<>();

    void add(Epoch epoch) {
        epochs.put(epoch.id, epoch);
    }

    /** Whether the later head is the earlier one, or was built on it. */
    public boolean leadsTo(Head earlier, Head later) {
        Epoch next = firstAfter(earlier, later);
        return next.parent == earlier.epoch() && next.firstVersion > earlier.version();
    }

    /** Whether documents have been written in a branch that began after a lost head. */
    public boolean hasWrittenWithout(Head lost, Head later) {
        return later.nextSeq() > firstAfter(lost, later).firstSeq;
    }

    /** Walks back from the epoch that would follow the later head. It stops early at one whose record was missed. */
    private Epoch firstAfter(Head earlier, Head later) {
        Epoch next = new Epoch(Long.MAX_VALUE, later.epoch(), later.version() + 1, later.nextSeq());
        while (next.parent > earlier.epoch() && epochs.containsKey(next.parent)) {
            next = epochs.get(next.parent);
        }
        return next;
    }
}
