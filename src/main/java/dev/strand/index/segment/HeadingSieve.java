package dev.strand.index.segment;

import dev.strand.analysis.Term;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * A Bloom filter of a segment's headings. Every search asks whether its words are one, and they seldom are. This says
 * so in a fraction of the time that it takes to make the term and miss it in the dictionary.
 */
final class HeadingSieve {

    /** Then one in nine passes by chance. */
    private static final int BITS_A_HEADING = 8;

    private final long[] bits;

    HeadingSieve(InvertedIndex index) {
        byte[] mark = Term.ANY_HEADING.bytes();
        int first = index.prefixes().first(mark);
        int end = index.prefixes().end(mark, first);
        bits = new long[(end - first) / (Long.SIZE / BITS_A_HEADING) + 1];
        for (int term = first; term < end; term++) {
            int mixed = HashCommon.mix(index.terms().strings().text(term).hashCode());
            bits[blockOf(mixed)] |= 1L << mixed;
        }
    }

    /** Takes a {@link Term#hashOfHeading}. */
    boolean passes(int hash) {
        int mixed = HashCommon.mix(hash);
        return (bits[blockOf(mixed)] >>> mixed & 1) != 0;
    }

    long memoryBytes() {
        return (long) bits.length * Long.BYTES;
    }

    private int blockOf(int mixed) {
        return (int) ((Integer.toUnsignedLong(mixed) * bits.length) >>> Integer.SIZE);
    }
}
