package dev.strand.query.words;

import dev.strand.index.LiveSegment;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongHeaps;
import java.util.Arrays;
import java.util.List;

/**
 * The k best documents seen so far, in any order of arrival, and the runners-up within a margin of the last.
 *
 * <p>Each is one long: the score's bits, which order as positive floats do, above the inverted place of the document
 * in the snapshot. So of equal scores the older write is the greater.
 */
final class TopScores {

    private static final int MIN_RUNNERS_UP = 1_024;

    /** The place of each segment's first document. */
    private final int[] bases;

    private final Snapshot snapshot;
    private final long[] heap;
    private final float margin;
    private final Allowance allowance;
    private final LongArrayList runnersUp = new LongArrayList(0);
    private int room = MIN_RUNNERS_UP;
    private int size;
    private float threshold;

    /** With a margin below zero there are no runners-up, and the threshold is that much above the last. */
    TopScores(Snapshot snapshot, int k, float margin, Allowance allowance) {
        List<LiveSegment> segments = snapshot.segments();
        this.snapshot = snapshot;
        this.heap = new long[k];
        this.margin = margin;
        this.allowance = allowance;
        this.bases = new int[segments.size()];
        for (int i = 1; i < bases.length; i++) {
            bases[i] = bases[i - 1] + segments.get(i - 1).segment().size();
        }
    }

    int places() {
        return heap.length;
    }

    /** A lower score is of no interest. */
    float threshold() {
        return threshold;
    }

    void offer(int segment, int doc, float score) {
        long entry =
                ((long) Float.floatToRawIntBits(score) << Integer.SIZE) | (Integer.MAX_VALUE - bases[segment] - doc);
        if (size < heap.length) {
            heap[size++] = entry;
            if (size == heap.length) {
                LongHeaps.makeHeap(heap, size, null);
                threshold = score(heap[0]) - margin;
            }
            return;
        }
        long loser = Math.min(entry, heap[0]);
        if (entry > loser) {
            heap[0] = entry;
            LongHeaps.downHeap(heap, size, 0, null);
            threshold = score(heap[0]) - margin;
        }
        if (score(loser) >= threshold) {
            addRunnerUp(loser);
        }
    }

    /** The best and the runners-up, worst first. */
    long[] entries() {
        runnersUp.removeIf(entry -> score(entry) < threshold);
        long[] entries = Arrays.copyOf(heap, size + runnersUp.size());
        runnersUp.getElements(0, entries, size, runnersUp.size());
        Arrays.sort(entries);
        for (int from = 0, to = 1; snapshot.isInterleaved() && from < entries.length; from = to++) {
            while (to < entries.length && score(entries[to]) == score(entries[from])) {
                to++;
            }
            if (to - from > 1) {
                sortByAge(entries, from, to);
            }
        }
        return entries;
    }

    /** Ascends from the oldest write on. */
    long age(long entry) {
        return snapshot.isInterleaved() ? hit(entry, 0).segment().seq(doc(entry)) : place(entry);
    }

    SegmentHit hit(long entry, float score) {
        return new SegmentHit(snapshot.segments().get(segment(entry)).segment(), doc(entry), score);
    }

    static float score(long entry) {
        return Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
    }

    static int place(long entry) {
        return Integer.MAX_VALUE - (int) entry;
    }

    int segment(long entry) {
        int found = Arrays.binarySearch(bases, place(entry));
        return found >= 0 ? found : -found - 2;
    }

    int doc(long entry) {
        return place(entry) - bases[segment(entry)];
    }

    private void sortByAge(long[] entries, int from, int to) {
        long[] tied = Arrays.copyOfRange(entries, from, to);
        long[] youth = new long[tied.length];
        Arrays.setAll(youth, i -> -age(tied[i]));
        LongArrays.radixSort(youth, tied);
        System.arraycopy(tied, 0, entries, from, tied.length);
    }

    private void addRunnerUp(long entry) {
        runnersUp.add(entry);
        if (runnersUp.size() > room) {
            runnersUp.removeIf(known -> score(known) < threshold);
            int more = Math.max(0, 2 * runnersUp.size() - room);
            allowance.take(2L * Long.BYTES * more);
            room += more;
        }
    }
}
