package dev.strand.index.segment;

import java.util.function.IntConsumer;

/**
 * Positions or documents as bits, wrapped round so that they stay in the cache. One that was not added may pass for
 * one that was.
 */
final class Marks {

    /** 16 KB. */
    private static final int CACHED_SPAN = 1 << 17;

    // Bits for each position: what lets next to no other pass, and what is worth leaving the cache for.
    private static final long AMPLE = 1_024;
    private static final long NEEDED = 32;

    private final long[] bits;

    /** For ranges. */
    Marks() {
        this((long) CACHED_SPAN);
    }

    private Marks(long span) {
        bits = new long[(int) (Long.highestOneBit(span) / Long.SIZE)];
    }

    /** The first {@code count} of these, in as little room as will do. Threads may share it without a lock. */
    Marks(int[] values, int count) {
        bits = new long[(int) (Long.highestOneBit(Math.max(Long.SIZE, count * NEEDED)) / Long.SIZE)];
        for (int i = 0; i < count; i++) {
            add(values[i]);
        }
    }

    /** For that many, and at least one. */
    static Marks forPositions(int count) {
        return new Marks(Math.max(Math.min(CACHED_SPAN, count * AMPLE), count * NEEDED));
    }

    void add(int position) {
        bits[(position >>> 6) & (bits.length - 1)] |= 1L << position;
    }

    /** Or a little more. */
    void addRange(int from, int to) {
        for (int word = from >>> 6; word <= to >>> 6 && word - (from >>> 6) < bits.length; word++) {
            bits[word & (bits.length - 1)] = -1L;
        }
    }

    /** One if it passes, and else zero. */
    int test(int position) {
        return (int) (bits[(position >>> 6) & (bits.length - 1)] >>> position) & 1;
    }

    /** Visits those that pass, and overwrites the array. */
    void forEachMarked(int[] positions, IntConsumer visitor) {
        int passed = 0;
        for (int position : positions) {
            positions[passed] = position;
            passed += test(position);
        }
        for (int i = 0; i < passed; i++) {
            visitor.accept(positions[i]);
        }
    }
}
