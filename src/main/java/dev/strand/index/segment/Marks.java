package dev.strand.index.segment;

import java.util.function.IntConsumer;

/**
 * Positions as bits, wrapped round so that they stay in the cache. One that was not added may pass for one that was.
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
        bits = new long[CACHED_SPAN / Long.SIZE];
    }

    /** For that many, and at least one. */
    Marks(int positions) {
        long span = Math.max(Math.min(CACHED_SPAN, positions * AMPLE), positions * NEEDED);
        bits = new long[(int) (Long.highestOneBit(span) / Long.SIZE)];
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

    /** Visits those that pass, and overwrites the array. */
    void forEachMarked(int[] positions, IntConsumer visitor) {
        int passed = 0;
        for (int position : positions) {
            positions[passed] = position;
            passed += (int) (bits[(position >>> 6) & (bits.length - 1)] >>> position) & 1;
        }
        for (int i = 0; i < passed; i++) {
            visitor.accept(positions[i]);
        }
    }
}
