package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.ByteStringSet;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.List;

/**
 * A Bloom filter of a segment's headings, and of their first one and two words. Every search asks whether its words are
 * a heading, and they seldom are. This says so in a fraction of the time that it takes to miss them in the dictionary.
 */
final class HeadingSieve {

    /** With three bits each, one in a hundred passes by chance. */
    private static final int ENTRIES_A_BLOCK = 5;

    private static final int FIRST_WORDS = 2;

    private final long[] blocks;

    HeadingSieve(InvertedIndex index) {
        LongSet hashes = new LongOpenHashSet();
        byte[] mark = Term.ANY_HEADING.bytes();
        for (int term = index.prefixes().first(mark), end = index.prefixes().end(mark, term); term < end; term++) {
            addHashes(index.terms().strings().get(term), hashes);
        }
        blocks = new long[hashes.size() / ENTRIES_A_BLOCK + 1];
        hashes.forEach(hash -> blocks[blockOf(hash)] |= bitsOf(hash));
    }

    /** False only if no heading is just these words or, if it is to go on, none has more. They are in UTF-8. */
    boolean passes(List<byte[]> words, boolean goesOn) {
        long hash = 0;
        for (int i = 0; i < words.size() && (i < FIRST_WORDS || !goesOn); i++) {
            hash = extended(hash, words.get(i));
        }
        hash = goesOn ? goingOn(hash) : hash;
        return (bitsOf(hash) & ~blocks[blockOf(hash)]) == 0;
    }

    long memoryBytes() {
        return (long) blocks.length * Long.BYTES;
    }

    /** Its words come after its mark, with a space between each two. */
    private static void addHashes(byte[] heading, LongSet hashes) {
        long hash = 0;
        for (int start = 1, words = 1, end; start < heading.length; start = end + 1, words++) {
            end = start;
            while (end < heading.length && heading[end] != ' ') {
                end++;
            }
            hash = extended(hash, Arrays.copyOfRange(heading, start, end));
            if (end < heading.length && words <= FIRST_WORDS) {
                hashes.add(goingOn(hash));
            }
        }
        hashes.add(hash);
    }

    private static long extended(long hash, byte[] word) {
        return HashCommon.mix(hash + ByteStringSet.hashOf(word));
    }

    private static long goingOn(long hash) {
        return HashCommon.mix(hash + ' ');
    }

    private int blockOf(long hash) {
        return (int) (((hash >>> Integer.SIZE) * blocks.length) >>> Integer.SIZE);
    }

    private static long bitsOf(long hash) {
        return (1L << hash) | (1L << (hash >>> 6)) | (1L << (hash >>> 12));
    }
}
