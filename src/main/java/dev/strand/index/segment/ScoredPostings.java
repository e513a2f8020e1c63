package dev.strand.index.segment;

/**
 * Several terms or phrases merged into one for a search: a prefix's words, or a word and its synonyms. The frequencies
 * are final, worked out under the norms of the snapshot that is being searched.
 */
public final class ScoredPostings implements Postings {

    private final DocSet docs;
    private final float[] frequencies;
    private final float[] peaks;
    private final FieldNorms norms;

    /** Takes the norms of the fields that count, in which all others weigh nothing. */
    ScoredPostings(int documents, FieldNorms norms) {
        this.docs = DocSet.none(documents);
        this.frequencies = new float[documents];
        this.peaks = new float[docs.blockCount()];
        this.norms = norms;
    }

    /** Adds the frequencies of further postings, times a factor. */
    public void add(Postings postings, float factor) {
        if (postings instanceof SparsePostings sparse) {
            for (int i = sparse.from(); i < sparse.to(); i++) {
                add(sparse.docs()[i], factor * Shapes.frequency(sparse.shapes()[i], sparse.spill(), norms));
            }
            return;
        }
        Cursor cursor = postings.cursor(norms);
        for (int block = cursor.nextBlock(0); block != DocSet.END; block = cursor.nextBlock(block + 1)) {
            for (long rest = cursor.enter(block); rest != 0; rest &= rest - 1) {
                int doc = (block << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest);
                add(doc, factor * cursor.frequency(Long.lowestOneBit(rest)));
            }
        }
    }

    private void add(int doc, float frequency) {
        if (frequency > 0) {
            docs.add(doc);
            float sum = frequencies[doc] + frequency;
            frequencies[doc] = sum;
            if (sum > peaks[doc >>> DocSet.BLOCK_SHIFT]) {
                peaks[doc >>> DocSet.BLOCK_SHIFT] = sum;
            }
        }
    }

    @Override
    public int size() {
        return docs.size();
    }

    @Override
    public int countIn(DocSet set) {
        return docs.intersectionSize(set);
    }

    @Override
    public void addTo(DocSet set) {
        set.addAll(docs);
    }

    @Override
    public void retainIn(DocSet set) {
        set.retainAll(docs);
    }

    @Override
    public float peak() {
        float peak = 0;
        for (float blockPeak : peaks) {
            peak = Math.max(peak, blockPeak);
        }
        return peak;
    }

    @Override
    public Cursor cursor(FieldNorms unused) {
        return new Cursor() {
            private int entered;

            @Override
            public int nextBlock(int block) {
                return docs.nextBlock(block);
            }

            @Override
            public long enter(int block) {
                entered = block;
                return docs.block(block);
            }

            @Override
            public float ceiling() {
                return peaks[entered];
            }

            @Override
            public float frequency(long docBit) {
                return frequencies[(entered << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(docBit)];
            }
        };
    }
}
