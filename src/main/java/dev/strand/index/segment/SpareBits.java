package dev.strand.index.segment;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The bits of sets that searches are done with. A new array is fetched from memory, and pushes postings out of the
 * processor's cache. One that the thread has just used is still there.
 *
 * <p>Each thread and length has one slot, which others may share. All slots together hold 4 MB at most.
 */
final class SpareBits {

    private static final int SLOTS = 64;
    private static final int MAX_BLOCKS = 8_192;

    private static final AtomicReferenceArray<long @Nullable []> SPARE = new AtomicReferenceArray<>(SLOTS);

    private SpareBits() {}

    static long[] cleared(int blocks) {
        long[] bits = take(blocks);
        if (bits == null) {
            return new long[blocks];
        }
        Arrays.fill(bits, 0);
        return bits;
    }

    static long[] copyOf(long[] original) {
        long[] bits = take(original.length);
        if (bits == null) {
            return original.clone();
        }
        System.arraycopy(original, 0, bits, 0, bits.length);
        return bits;
    }

    /** Nothing else may still refer to them. */
    static void give(long[] bits) {
        if (bits.length <= MAX_BLOCKS) {
            SPARE.setRelease(slotFor(bits.length), bits);
        }
    }

    private static long @Nullable [] take(int blocks) {
        int slot = slotFor(blocks);
        long[] bits = SPARE.getAcquire(slot);
        return bits != null && bits.length == blocks && SPARE.compareAndSet(slot, bits, null) ? bits : null;
    }

    private static int slotFor(int blocks) {
        return HashCommon.mix(Thread.currentThread().hashCode() + blocks) & (SLOTS - 1);
    }
}
