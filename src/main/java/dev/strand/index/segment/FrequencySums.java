package dev.strand.index.segment;

import dev.strand.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the frequencies of several terms or phrases in documents that are known beforehand, as a search's matches
 * are. Its work and its size follow their number, and not the segment's.
 */
@Internal
public final class FrequencySums {

    /** Looking one of the documents up in some postings takes about as long as going through this many of those. */
    private static final int LOOK_UP_COST = 4;

    private final int[] docs;
    private final float[] sums;
    private final DocSet set;
    private @Nullable Blocks blocks;

    /** It does not change the set. */
    public FrequencySums(DocSet among) {
        this.docs = among.first(Integer.MAX_VALUE);
        this.sums = new float[docs.length];
        this.set = among;
    }

    /** Adds their frequencies, times a factor. */
    public void add(Postings postings, float factor) {
        if (postings.size() == 0) {
            return;
        }
        boolean asksForAll = set.listed() != null || (long) docs.length < (long) postings.size() * LOOK_UP_COST;
        int[] asked = asksForAll ? docs : postings.docsIn(set);
        int[] ranks = new int[asked.length];
        float[] frequencies = new float[asked.length];
        postings.frequenciesIn(asked, asked.length, ranks, frequencies);
        for (int i = 0; i < asked.length; i++) {
            sums[asksForAll ? i : blocks().rankOf(asked[i])] += factor * frequencies[i];
        }
    }

    /** Adds a stretch of stored postings, whose documents are in any order. It overwrites those. */
    void add(int[] some, StoredFrequencies stored) {
        Blocks among = blocks();
        long[] bits = among.docs().blocks();
        int[] taken = new int[some.length];
        int count = 0;
        for (int i = 0; i < some.length; i++) {
            taken[count] = i;
            count += DocBits.test(bits, some[i]);
        }
        for (int i = 0; i < count; i++) {
            some[i] = some[taken[i]];
        }
        float[] frequencies = new float[count];
        stored.frequenciesIn(some, taken, count, frequencies);
        for (int i = 0; i < count; i++) {
            sums[among.rankOf(some[i])] += frequencies[i];
        }
    }

    boolean isEmpty() {
        return docs.length == 0;
    }

    /** Ends the adding. Those that have gained nothing are left out. */
    public Postings finish() {
        return Postings.listedWithoutZeros(docs, sums, docs.length, Champions.NONE);
    }

    private Blocks blocks() {
        if (blocks == null) {
            blocks = Blocks.of(docs, docs.length, set.blockCount() << DocSet.BLOCK_SHIFT);
        }
        return blocks;
    }
}
