package dev.strand.index.segment;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adds up several terms or phrases, to be searched as one: all words that hold some letters, say.
 *
 * <p>A few postings are listed and sorted. Only many are added up in an array as large as the segment. Either way a
 * document's frequencies are added in the order that they came, so that the sum rounds alike.
 */
public final class PostingsUnion {

    /** Sorting one posting takes about as long as clearing and sweeping this many documents. */
    private static final int SORT_COST = 128;

    private final int documents;

    /** Each is a document above its number in {@link #listedFrequencies}. */
    private final LongArrayList listed = new LongArrayList();

    private final FloatArrayList listedFrequencies = new FloatArrayList();
    private @Nullable DocSet docs;
    private float[] sums = {};

    PostingsUnion(int documents) {
        this.documents = documents;
    }

    /** Adds their frequencies, times a factor. */
    public void add(Postings postings, float factor) {
        Postings.Cursor cursor = postings.cursor();
        for (int block = cursor.nextBlock(0); block != DocSet.END; block = cursor.nextBlock(block + 1)) {
            for (long rest = cursor.enter(block); rest != 0; rest &= rest - 1) {
                int doc = (block << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest);
                add(doc, factor * cursor.frequency(Long.lowestOneBit(rest)));
            }
        }
    }

    /** A frequency is zero where the term is only in fields that are not searched. */
    private void add(int doc, float frequency) {
        if (frequency <= 0) {
            return;
        }
        if (docs != null) {
            docs.add(doc);
            sums[doc] += frequency;
            return;
        }
        listed.add(((long) doc << Integer.SIZE) | listed.size());
        listedFrequencies.add(frequency);
        if (listed.size() > documents / SORT_COST) {
            docs = DocSet.none(documents);
            sums = new float[documents];
            listed.forEach(entry -> add((int) (entry >>> Integer.SIZE), listedFrequencies.getFloat((int) entry)));
        }
    }

    /** Ends the adding. */
    public Postings finish() {
        if (docs == null) {
            return finishList();
        }
        int[] sorted = docs.first(Integer.MAX_VALUE);
        float[] frequencies = new float[sorted.length];
        for (int i = 0; i < sorted.length; i++) {
            frequencies[i] = sums[sorted[i]];
        }
        return Postings.computed(sorted, frequencies, sorted.length, documents);
    }

    private Postings finishList() {
        long[] entries = listed.toLongArray();
        Arrays.sort(entries);
        int[] sorted = new int[entries.length];
        float[] frequencies = new float[entries.length];
        int size = 0;
        for (long entry : entries) {
            int doc = (int) (entry >>> Integer.SIZE);
            size += size > 0 && sorted[size - 1] == doc ? 0 : 1;
            sorted[size - 1] = doc;
            frequencies[size - 1] += listedFrequencies.getFloat((int) entry);
        }
        return Postings.computed(sorted, frequencies, size, documents);
    }
}
