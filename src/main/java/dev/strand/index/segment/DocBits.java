package dev.strand.index.segment;

import static dev.strand.index.segment.DocSet.BLOCK_SHIFT;

import java.util.Arrays;

/** The loops between a {@link DocSet}'s bits and lists of documents. They compute where others would branch. */
final class DocBits {

    private DocBits() {}

    /** One if the document is there, and else zero. */
    static int test(long[] bits, int doc) {
        return (int) (bits[doc >>> BLOCK_SHIFT] >>> doc) & 1;
    }

    /** It may stop counting once it has enough. */
    static int countUpTo(long[] bits, int enough) {
        int step = enough >= (long) bits.length * Long.SIZE ? bits.length : Long.SIZE;
        int size = 0;
        for (int from = 0; from < bits.length && size < enough; from += step) {
            for (int i = from, to = Math.min(bits.length, from + step); i < to; i++) {
                size += Long.bitCount(bits[i]);
            }
        }
        return size;
    }

    /** Removes the first {@code count} of some documents, and returns those of them that were present. */
    static int[] take(long[] bits, int[] docs, int count) {
        int[] taken = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            int doc = docs[i];
            taken[size] = doc;
            size += test(bits, doc);
            bits[doc >>> BLOCK_SHIFT] &= ~(1L << doc);
        }
        return size == count ? taken : Arrays.copyOf(taken, size);
    }

    /** Removes the documents that other bits have too from a range of blocks, and returns them in order. */
    static int[] takeShared(long[] bits, long[] others, int fromBlock, int toBlock) {
        int size = 0;
        for (int block = fromBlock; block < toBlock; block++) {
            size += Long.bitCount(bits[block] & others[block]);
        }
        int[] docs = new int[size];
        for (int from = fromBlock, listed = 0; listed < size; from += Long.SIZE) {
            // Few blocks have any. They are found first, as a branch on each would go wrong too often.
            long occupied = 0;
            for (int block = Math.min(toBlock, from + Long.SIZE) - 1; block >= from; block--) {
                long shared = bits[block] & others[block];
                occupied = (occupied << 1) | ((shared | -shared) >>> 63);
            }
            for (; occupied != 0; occupied &= occupied - 1) {
                int block = from + Long.numberOfTrailingZeros(occupied);
                listed = list(block, bits[block] & others[block], docs, listed);
                bits[block] &= ~others[block];
            }
        }
        return docs;
    }

    /**
     * Writes a block's documents from an index on, and returns where they end. Most blocks have few, so four are
     * written whether or not they exist.
     */
    static int list(int block, long bits, int[] docs, int from) {
        int end = from + Long.bitCount(bits);
        int base = block << BLOCK_SHIFT;
        long rest = bits;
        int at = from;
        if (end + 4 <= docs.length) {
            do {
                for (int i = 0; i < 4; i++, rest &= rest - 1) {
                    docs[at + i] = base + Long.numberOfTrailingZeros(rest);
                }
                at += 4;
            } while (rest != 0);
        }
        for (; rest != 0; rest &= rest - 1) {
            docs[at++] = base + Long.numberOfTrailingZeros(rest);
        }
        return end;
    }
}
