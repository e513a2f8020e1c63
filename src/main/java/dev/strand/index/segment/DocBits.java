package dev.strand.index.segment;

import static dev.strand.index.segment.DocSet.BLOCK_SHIFT;

import java.util.Arrays;

/** The loops between a {@link DocSet}'s bits and lists of documents. They compute where others would branch. */
final class DocBits {

    private static final int BATCH = 1_024;

    private DocBits() {}

    /** One if the document is there, and else zero. */
    static int test(long[] bits, int doc) {
        return (int) (bits[doc >>> BLOCK_SHIFT] >>> doc) & 1;
    }

    /** The first document from {@code doc} on, or {@link DocSet#END}. */
    static int next(long[] bits, int doc) {
        int block = doc >>> BLOCK_SHIFT;
        long rest = block < bits.length ? bits[block] & (-1L << doc) : 0;
        while (rest == 0 && ++block < bits.length) {
            rest = bits[block];
        }
        return rest == 0 ? DocSet.END : (block << BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest);
    }

    /** Adds the first {@code count} of some documents. */
    static void add(long[] bits, int[] docs, int count) {
        for (int i = 0; i < count; i++) {
            bits[docs[i] >>> BLOCK_SHIFT] |= 1L << docs[i];
        }
    }

    /** Removes the first {@code count} of some documents. */
    static void remove(long[] bits, int[] docs, int count) {
        for (int i = 0; i < count; i++) {
            bits[docs[i] >>> BLOCK_SHIFT] &= ~(1L << docs[i]);
        }
    }

    static void or(long[] bits, long[] others) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] |= others[i];
        }
    }

    static void and(long[] bits, long[] others) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] &= others[i];
        }
    }

    static void and(long[] bits, long[] some, long[] others) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] &= some[i] & others[i];
        }
    }

    static void andNot(long[] bits, long[] others) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] &= ~others[i];
        }
    }

    /** Two blocks a step, as the compiler's vector code for one is slower where vectors cannot count bits. */
    static int count(long[] bits, int fromBlock, int toBlock) {
        int size = (toBlock - fromBlock) % 2 == 0 ? 0 : Long.bitCount(bits[toBlock - 1]);
        for (int i = fromBlock; i < toBlock - 1; i += 2) {
            size += Long.bitCount(bits[i]) + Long.bitCount(bits[i + 1]);
        }
        return size;
    }

    /** It may stop counting once it has enough. */
    static int countUpTo(long[] bits, int enough) {
        int size = 0;
        for (int from = 0; from < bits.length && size < enough; from += Long.SIZE) {
            size += count(bits, from, Math.min(bits.length, from + Long.SIZE));
        }
        return size;
    }

    static int countCommon(long[] bits, long[] others, int fromBlock, int toBlock) {
        int size = 0;
        for (int block = fromBlock; block < toBlock; block++) {
            size += Long.bitCount(bits[block] & others[block]);
        }
        return size;
    }

    /** The first documents that both have: that many, or all if there are fewer. */
    static int[] firstCommon(long[] bits, long[] others, int count) {
        int[] docs = new int[count];
        int found = 0;
        for (int block = 0; block < bits.length && found < count; block++) {
            for (long rest = bits[block] & others[block]; rest != 0 && found < count; rest &= rest - 1) {
                docs[found++] = (block << BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest);
            }
        }
        return found == count ? docs : Arrays.copyOf(docs, found);
    }

    static void forEachBatch(long[] bits, DocSet.BatchVisitor visitor) {
        int[] docs = new int[Math.min(BATCH, bits.length << BLOCK_SHIFT) + Long.SIZE];
        int count = 0;
        for (int from = 0; from < bits.length; from += Long.SIZE) {
            for (long rest = occupied(bits, bits, from, bits.length); rest != 0; rest &= rest - 1) {
                if (count + Long.SIZE > docs.length) {
                    visitor.visit(docs, count);
                    count = 0;
                }
                int block = from + Long.numberOfTrailingZeros(rest);
                count = list(block, bits[block], docs, count);
            }
        }
        visitor.visit(docs, count);
    }

    /** Removes the first {@code count} of some documents, and returns those of them that were present. */
    static int[] take(long[] bits, int[] docs, int count) {
        int[] taken = sift(bits, docs, count, 1);
        remove(bits, taken, taken.length);
        return taken;
    }

    /**
     * Those of the first {@code count} of some documents that are there, or that are not if {@code wanted} is zero.
     * Mostly few pass, so the verdicts are noted as bits until it is known how much room those need.
     */
    static int[] sift(long[] bits, int[] docs, int count, int wanted) {
        long[] verdicts = new long[(count + Long.SIZE - 1) >>> BLOCK_SHIFT];
        int size = 0;
        for (int group = 0; group < verdicts.length; group++) {
            long passed = 0;
            for (int i = group << BLOCK_SHIFT, end = Math.min(count, i + Long.SIZE); i < end; i++) {
                passed |= (long) (test(bits, docs[i]) ^ wanted ^ 1) << i;
            }
            verdicts[group] = passed;
            size += Long.bitCount(passed);
        }
        int[] kept = new int[size];
        for (int group = 0, at = 0; at < size; group++) {
            for (long rest = verdicts[group]; rest != 0; rest &= rest - 1) {
                kept[at++] = docs[(group << BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest)];
            }
        }
        return kept;
    }

    /** Removes the documents that other bits have too from a range of blocks, and returns them in order. */
    static int[] takeCommon(long[] bits, long[] others, int fromBlock, int toBlock) {
        int[] docs = listCommon(bits, others, fromBlock, toBlock, countCommon(bits, others, fromBlock, toBlock));
        for (int block = fromBlock; block < toBlock; block++) {
            bits[block] &= ~others[block];
        }
        return docs;
    }

    /** The documents that both have in a range of blocks, in order. Takes their number. */
    static int[] listCommon(long[] bits, long[] others, int fromBlock, int toBlock, int size) {
        int[] docs = new int[size];
        for (int from = fromBlock, listed = 0; listed < size; from += Long.SIZE) {
            for (long rest = occupied(bits, others, from, toBlock); rest != 0; rest &= rest - 1) {
                int block = from + Long.numberOfTrailingZeros(rest);
                listed = list(block, bits[block] & others[block], docs, listed);
            }
        }
        return docs;
    }

    /** Which of up to 64 blocks have documents of both. A branch on each block would go wrong too often. */
    private static long occupied(long[] bits, long[] others, int fromBlock, int toBlock) {
        long empty = -1;
        for (int block = Math.min(toBlock, fromBlock + Long.SIZE) - 1; block >= fromBlock; block--) {
            empty = 2 * empty + (Long.numberOfLeadingZeros(bits[block] & others[block]) >>> BLOCK_SHIFT);
        }
        return ~empty;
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
