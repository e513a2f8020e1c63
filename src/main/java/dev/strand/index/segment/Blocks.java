package dev.strand.index.segment;

/**
 * A term's documents as a bit set, in which the rank of any is found in constant time.
 *
 * @param ranks for each block that has documents, the low half of how many come before it
 * @param spanRanks the same in full, for each span of 65,536 documents
 */
record Blocks(DocSet docs, char[] ranks, int[] spanRanks) {

    private static final int SPAN_SHIFT = Character.SIZE - DocSet.BLOCK_SHIFT;

    /** At two documents a block, a bit set with its ranks takes four times what the list does, and is far quicker. */
    private static final int DENSE_SHARE = 32;

    /** Below this, a term's own arrays cost more than a list is slow. */
    static final int MIN_SIZE = 64;

    static boolean suit(int size, int documents) {
        return size >= Math.max(MIN_SIZE, documents / DENSE_SHARE);
    }

    /** Takes the first {@code size} of ascending documents. */
    static Blocks of(int[] sorted, int size, int documents) {
        long[] bits = DocSet.none(documents).blocks();
        DocBits.add(bits, sorted, size);
        Blocks blocks = unranked(DocSet.of(bits));
        for (int rank = size - 1; rank >= 0; rank--) {
            blocks.setRank(sorted[rank] >>> DocSet.BLOCK_SHIFT, rank);
        }
        return blocks;
    }

    static Blocks of(DocSet docs) {
        Blocks blocks = unranked(docs);
        long[] bits = docs.blocks();
        for (int block = bits.length - 1, rank = docs.size(); block >= 0; block--) {
            rank -= Long.bitCount(bits[block]);
            blocks.setRank(block, rank);
        }
        return blocks;
    }

    /** For postings with one frequency for all. A rank tells no more than that a document is among them. */
    static Blocks unranked(DocSet docs) {
        return new Blocks(docs.shared(), new char[docs.blockCount()], new int[(docs.blockCount() >>> SPAN_SHIFT) + 1]);
    }

    /** From the last block to the first. */
    private void setRank(int block, int rank) {
        ranks[block] = (char) rank;
        spanRanks[block >>> SPAN_SHIFT] = rank;
    }

    /** How many documents come before a block that has some. */
    int rankOfBlock(int block) {
        int spanRank = spanRanks[block >>> SPAN_SHIFT];
        return spanRank + (char) (ranks[block] - spanRank);
    }

    /** How many documents come before this one, which is among them. */
    int rankOf(int doc) {
        int block = doc >>> DocSet.BLOCK_SHIFT;
        return rankOfBlock(block) + Long.bitCount(docs.block(block) & ((1L << doc) - 1));
    }

    /** Brings the heads of its arrays into the cache, and returns a number that means nothing. */
    int fetch() {
        return docs.blocks().length + ranks.length + spanRanks.length;
    }

    /** For each of the first {@code count} wanted documents its rank, or a negative number if it is not among these. */
    void findRanks(int[] wanted, int count, DocSet among, int[] found) {
        long[] bits = docs.blocks();
        long[] counting = among.blocks();
        for (int i = 0; i < count; i++) {
            int doc = wanted[i];
            int block = doc >>> DocSet.BLOCK_SHIFT;
            int rank = rankOfBlock(block) + Long.bitCount(bits[block] & ((1L << doc) - 1));
            found[i] = rank | (DocBits.test(counting, doc) - 1);
        }
    }

    long memoryBytes() {
        return docs.memoryBytes() + (long) ranks.length * Character.BYTES + (long) spanRanks.length * Integer.BYTES;
    }
}
