package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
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
            String[] words = index.terms().strings().text(term).substring(1).split(" ", -1);
            long hash = 0;
            for (int i = 0; i < words.length; i++) {
                if (i > 0 && i <= FIRST_WORDS) {
                    hashes.add(goingOn(hash));
                }
                hash = extended(hash, words[i]);
            }
            hashes.add(hash);
        }
        blocks = new long[hashes.size() / ENTRIES_A_BLOCK + 1];
        hashes.forEach(hash -> blocks[blockOf(hash)] |= bitsOf(hash));
    }

    /** False only if no heading is just these words or, if it is to go on, none has more after them. */
    boolean passes(List<Word> words, boolean goesOn) {
        long hash = 0;
        for (int i = 0; i < words.size() && (i < FIRST_WORDS || !goesOn); i++) {
            hash = extended(hash, words.get(i).text());
        }
        hash = goesOn ? goingOn(hash) : hash;
        return (bitsOf(hash) & ~blocks[blockOf(hash)]) == 0;
    }

    long memoryBytes() {
        return (long) blocks.length * Long.BYTES;
    }

    /** A word's length and three of its characters tell it well enough, and a loop over all would mispredict. */
    private static long extended(long hash, String word) {
        int last = word.length() - 1;
        long sketch = last;
        for (int half = 0; half <= 2; half++) {
            sketch = (sketch << Character.SIZE) | word.charAt(half * last / 2);
        }
        return HashCommon.mix(hash + sketch);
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
