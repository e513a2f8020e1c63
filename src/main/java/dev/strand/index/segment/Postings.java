package dev.strand.index.segment;

/** The documents of one segment that hold a word or a phrase, deleted ones included. Immutable. */
public sealed interface Postings permits SparsePostings, DensePostings, ScoredPostings {

    int size();

    /** How many of the given documents are among these. */
    int countIn(DocSet docs);

    void addTo(DocSet docs);

    /** Removes from the set all but these documents. */
    void retainIn(DocSet docs);

    /** The highest frequency, as {@link FieldNorms#ceiling} takes it. */
    float peak();

    Cursor cursor(FieldNorms norms);

    /** Reads postings a block at a time. The blocks given to one cursor must never decrease. */
    interface Cursor {

        /** The first block from {@code block} on with a document, or {@link DocSet#END}. It counts as given. */
        int nextBlock(int block);

        /** Moves to a block and returns its documents, as bits. The two methods below describe that block. */
        long enter(int block);

        /** No frequency in the block is higher. */
        float ceiling();

        /** The frequency in a document of the block, which is given as its bit and must be present. */
        float frequency(long docBit);
    }
}
