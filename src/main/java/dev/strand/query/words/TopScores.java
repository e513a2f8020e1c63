package dev.strand.query.words;

import dev.strand.index.LiveSegment;
import dev.strand.index.SegmentHit;
import it.unimi.dsi.fastutil.longs.LongHeaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The k best documents seen so far, in any order of arrival. Of equal scores the older write wins.
 *
 * <p>Each is one long in a min-heap: the score's bits, which order as positive floats do, above the inverted place of
 * the document in the snapshot.
 */
final class TopScores {

    private final List<LiveSegment> segments;

    /** The place of each segment's first document. */
    private final int[] bases;

    private final long[] heap;
    private int size;
    private float threshold;

    TopScores(List<LiveSegment> segments, int k) {
        this.segments = segments;
        this.heap = new long[k];
        this.bases = new int[segments.size()];
        for (int i = 1; i < bases.length; i++) {
            bases[i] = bases[i - 1] + segments.get(i - 1).segment().size();
        }
    }

    /** A lower score cannot get in. An equal one may, if it is older. */
    float threshold() {
        return threshold;
    }

    boolean isFull() {
        return size == heap.length;
    }

    void offer(int segment, int doc, float score) {
        long entry =
                ((long) Float.floatToRawIntBits(score) << Integer.SIZE) | (Integer.MAX_VALUE - bases[segment] - doc);
        if (size < heap.length) {
            heap[size++] = entry;
            LongHeaps.upHeap(heap, size, size - 1, null);
        } else if (entry > heap[0]) {
            heap[0] = entry;
            LongHeaps.downHeap(heap, size, 0, null);
        }
        if (size == heap.length) {
            threshold = score(heap[0]);
        }
    }

    /** Best first, less the first {@code offset}. Ends the collection. */
    List<SegmentHit> hits(int offset) {
        Arrays.sort(heap, 0, size);
        List<SegmentHit> hits = new ArrayList<>();
        for (int i = size - 1 - offset; i >= 0; i--) {
            int place = Integer.MAX_VALUE - (int) heap[i];
            int found = Arrays.binarySearch(bases, place);
            int segment = found >= 0 ? found : -found - 2;
            hits.add(new SegmentHit(segments.get(segment).segment(), place - bases[segment], score(heap[i])));
        }
        return hits;
    }

    private static float score(long entry) {
        return Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
    }
}
