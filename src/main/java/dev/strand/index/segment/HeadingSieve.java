package dev.strand.index.segment;

import dev.strand.analysis.Term;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * A Bloom filter of a segment's headings, and of their first one and two words. Every search asks whether its words are
 * a heading, and they seldom are. This says so in a fraction of the time that it takes to miss them in the dictionary.
 */
final class HeadingSieve {

    /** With three bits each, one in a hundred passes by chance. */
    private static final int ENTRIES_A_BLOCK = 5;

    private final long[] blocks;

    HeadingSieve(InvertedIndex index) {
        IntSet hashes = new IntOpenHashSet();
        byte[] mark = Term.ANY_HEADING.bytes();
        for (int term = index.prefixes().first(mark), end = index.prefixes().end(mark, term); term < end; term++) {
            String heading = index.terms().strings().text(term);
            int afterOne = heading.indexOf(' ') + 1;
            hashes.add(heading.hashCode());
            hashes.add(heading.substring(0, afterOne).hashCode());
            hashes.add(heading.substring(0, heading.indexOf(' ', afterOne) + 1).hashCode());
        }
        blocks = new long[hashes.size() / ENTRIES_A_BLOCK + 1];
        for (IntIterator each = hashes.iterator(); each.hasNext(); ) {
            long mixed = HashCommon.mix((long) each.nextInt());
            blocks[blockOf(mixed)] |= bitsOf(mixed);
        }
    }

    /** Takes a {@link Term#hashOfHeading} or a {@link Term#hashOfHeadingStart}. */
    boolean passes(int hash) {
        long mixed = HashCommon.mix((long) hash);
        return (bitsOf(mixed) & ~blocks[blockOf(mixed)]) == 0;
    }

    long memoryBytes() {
        return (long) blocks.length * Long.BYTES;
    }

    private int blockOf(long mixed) {
        return (int) (((mixed >>> Integer.SIZE) * blocks.length) >>> Integer.SIZE);
    }

    private static long bitsOf(long mixed) {
        return (1L << mixed) | (1L << (mixed >>> 6)) | (1L << (mixed >>> 12));
    }
}
