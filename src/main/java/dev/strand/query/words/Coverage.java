package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import java.util.List;

/** How many of some steps each document of a segment matches. The counts are sliced by bit, so 64 add up at once. */
final class Coverage {

    /** For each bit of the counts, lowest first, the blocks of documents that have it set. */
    private final long[][] slices;

    /** The counts are right for the candidates alone. */
    Coverage(List<Step> steps, DocSet candidates, int segment) {
        slices = new long[Integer.SIZE - Integer.numberOfLeadingZeros(steps.size())][candidates.blockCount()];
        for (Step step : steps) {
            DocSet matching = candidates.emptyCopy();
            step.addTo(matching, candidates, segment);
            for (int block = 0; block < matching.blockCount(); block++) {
                long carry = matching.block(block);
                for (int bit = 0; carry != 0; bit++) {
                    slices[bit][block] ^= carry;
                    carry &= ~slices[bit][block];
                }
            }
        }
    }

    void retainAtLeast(int count, DocSet docs) {
        for (int block = 0; block < docs.blockCount(); block++) {
            // Subtracting the count borrows from just those that have less.
            long borrow = count >>> slices.length == 0 ? 0 : -1L;
            for (int bit = 0; bit < slices.length && count >>> slices.length == 0; bit++) {
                borrow = (count >>> bit & 1) == 1 ? ~slices[bit][block] | borrow : ~slices[bit][block] & borrow;
            }
            docs.take(block, borrow);
        }
    }

    /** The highest count among some of the candidates, or zero. */
    int most(DocSet docs) {
        int most = 0;
        for (int block = 0; block < docs.blockCount(); block++) {
            long leading = docs.block(block);
            int count = 0;
            for (int bit = slices.length - 1; bit >= 0; bit--) {
                if ((leading & slices[bit][block]) != 0) {
                    leading &= slices[bit][block];
                    count |= 1 << bit;
                }
            }
            most = Math.max(most, count);
        }
        return most;
    }
}
