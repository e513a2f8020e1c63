package dev.strand.index.segment;

/**
 * A term's documents as a bit set, in which the rank of any is found in constant time.
 *
 * @param ranks for each block that has documents, how many come before it
 */
record Blocks(DocSet docs, int[] ranks) {

    /** At two documents a block, a bit set with its ranks takes four times what the list does, and is far quicker. */
    private static final int DENSE_SHARE = 32;

    /** It is quicker down to about here, but then takes ten times as much. */
    private static final int WORTHWHILE_SHARE = 96;

    /** Below this, a term's own arrays cost more than a list is slow. */
    private static final int MIN_SIZE = 64;

    static boolean suit(int size, int documents) {
        return size >= Math.max(MIN_SIZE, documents / DENSE_SHARE);
    }

    /** The same, where there is heap to spare. */
    static boolean pay(int size, int documents) {
        return size >= Math.max(MIN_SIZE, documents / WORTHWHILE_SHARE);
    }

    /** Takes the first {@code size} of ascending documents. */
    static Blocks of(int[] sorted, int size, int documents) {
        DocSet docs = DocSet.none(documents);
        long[] bits = docs.blocks();
        int[] ranks = new int[bits.length];
        for (int rank = size - 1; rank >= 0; rank--) {
            bits[sorted[rank] >>> DocSet.BLOCK_SHIFT] |= 1L << sorted[rank];
            ranks[sorted[rank] >>> DocSet.BLOCK_SHIFT] = rank;
        }
        return new Blocks(docs, ranks);
    }

    static Blocks of(DocSet docs) {
        long[] bits = docs.blocks();
        int[] ranks = new int[bits.length];
        for (int block = 0, rank = 0; block < bits.length; rank += Long.bitCount(bits[block++])) {
            ranks[block] = rank;
        }
        return new Blocks(docs, ranks);
    }

    /** How many documents come before this one, which is among them. */
    int rankOf(int doc) {
        int block = doc >>> DocSet.BLOCK_SHIFT;
        return ranks[block] + Long.bitCount(docs.block(block) & ((1L << doc) - 1));
    }

    /** For each of the first {@code count} wanted documents its rank, or a negative number if it is not among these. */
    void findRanks(int[] wanted, int count, DocSet among, int[] found) {
        long[] bits = docs.blocks();
        long[] counting = among.blocks();
        for (int i = 0; i < count; i++) {
            int doc = wanted[i];
            int block = doc >>> DocSet.BLOCK_SHIFT;
            int rank = ranks[block] + Long.bitCount(bits[block] & ((1L << doc) - 1));
            found[i] = rank | (DocBits.test(counting, doc) - 1);
        }
    }

    long memoryBytes() {
        return docs.memoryBytes() + (long) ranks.length * Integer.BYTES;
    }
}
