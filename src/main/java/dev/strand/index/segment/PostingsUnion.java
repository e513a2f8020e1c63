package dev.strand.index.segment;

/** Adds up several terms or phrases, to be searched as one: a prefix's words, or a word and its synonyms. */
public final class PostingsUnion {

    private final DocSet docs;
    private final float[] frequencies;

    PostingsUnion(int documents) {
        this.docs = DocSet.none(documents);
        this.frequencies = new float[documents];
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
    void add(int doc, float frequency) {
        if (frequency > 0) {
            docs.add(doc);
            frequencies[doc] += frequency;
        }
    }

    /** Ends the adding. */
    public Postings finish() {
        int[] sorted = docs.first(Integer.MAX_VALUE);
        for (int i = 0; i < sorted.length; i++) {
            frequencies[i] = frequencies[sorted[i]];
        }
        return Postings.computed(sorted, frequencies, sorted.length, frequencies.length);
    }
}
