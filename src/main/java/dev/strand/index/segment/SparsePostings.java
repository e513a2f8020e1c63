package dev.strand.index.segment;

/** A rare term's documents: a sorted range of two parallel arrays, which all rare terms of a segment share. */
record SparsePostings(int[] docs, int[] shapes, int[] spill, int from, int to, float peak) implements Postings {

    static final SparsePostings EMPTY = new SparsePostings(new int[0], new int[0], new int[0], 0, 0, 0);

    @Override
    public int size() {
        return to - from;
    }

    @Override
    public int countIn(DocSet set) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += set.contains(docs[i]) ? 1 : 0;
        }
        return count;
    }

    @Override
    public void addTo(DocSet set) {
        for (int i = from; i < to; i++) {
            set.add(docs[i]);
        }
    }

    @Override
    public void retainIn(DocSet set) {
        DocSet own = set.emptyCopy();
        addTo(own);
        set.retainAll(own);
    }

    @Override
    public Cursor cursor(FieldNorms norms) {
        return new Cursor() {
            private int first = from;
            private long entered;

            @Override
            public int nextBlock(int block) {
                first = SortedInts.gallop(docs, first, to, block << DocSet.BLOCK_SHIFT);
                return first < to ? docs[first] >>> DocSet.BLOCK_SHIFT : DocSet.END;
            }

            @Override
            public long enter(int block) {
                nextBlock(block);
                long bits = 0;
                for (int i = first; i < to && docs[i] >>> DocSet.BLOCK_SHIFT == block; i++) {
                    bits |= 1L << docs[i];
                }
                entered = bits;
                return bits;
            }

            @Override
            public float ceiling() {
                return norms.ceiling(peak);
            }

            @Override
            public float frequency(long docBit) {
                return Shapes.frequency(shapes[first + Long.bitCount(entered & (docBit - 1))], spill, norms);
            }
        };
    }
}
