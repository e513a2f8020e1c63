package dev.strand.index.column;

import dev.strand.Internal;
import java.util.Arrays;

/**
 * For a column in which no document has two values: the documents below each of a few values, as bits. Those of a wide
 * range are the difference of two such sets, mended at the edges.
 */
@Internal
public final class Cuts {

    /** They take two bytes a document, and an edge has a 64th of the documents on average. */
    static final int COUNT = 16;

    private final int[] docs;
    private final int step;
    private final long[][] below = new long[COUNT + 1][];

    /** Takes the documents in the order of their values. */
    Cuts(int[] docs, int documents) {
        this.docs = docs;
        this.step = docs.length / COUNT + 1;
        below[0] = new long[(documents + Long.SIZE - 1) / Long.SIZE];
        for (int cut = 1; cut <= COUNT; cut++) {
            below[cut] = below[cut - 1].clone();
            flip(placeOf(cut - 1), placeOf(cut), below[cut]);
        }
    }

    /** The documents from one place in that order up to another, as new bits. */
    public long[] between(int from, int to) {
        int first = (from + step / 2) / step;
        int last = (to + step / 2) / step;
        long[] lower = below[first];
        long[] bits = Arrays.copyOf(below[last], lower.length);
        for (int i = 0; i < bits.length; i++) {
            bits[i] ^= lower[i];
        }
        flip(from, placeOf(first), bits);
        flip(to, placeOf(last), bits);
        return bits;
    }

    private int placeOf(int cut) {
        return Math.min(docs.length, cut * step);
    }

    private void flip(int one, int other, long[] bits) {
        for (int i = Math.min(one, other), end = Math.max(one, other); i < end; i++) {
            bits[docs[i] >>> 6] ^= 1L << docs[i];
        }
    }
}
