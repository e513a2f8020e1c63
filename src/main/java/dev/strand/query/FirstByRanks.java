package dev.strand.query;

import dev.strand.index.segment.DocSet;
import dev.strand.problem.Deadline;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongComparator;
import it.unimi.dsi.fastutil.longs.LongHeaps;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Picks the first documents of a segment by their ranks for one key after another, and then by age.
 *
 * <p>Each is one long, its first rank above its number. So most are ruled out by one comparison, and the later ranks
 * are looked up only for ties.
 */
record FirstByRanks(List<IntUnaryOperator> ranks, Deadline deadline) {

    private static final int BATCH = 64;

    /** That many of them or all, in order. */
    int[] first(DocSet docs, int count) {
        LongComparator lastFirst = (a, b) -> compareEntries(b, a);
        long[] heap = new long[Math.min(count, docs.size())];
        long[] entries = new long[BATCH];
        int[] size = {0};
        docs.forEachBatch((batch, length) -> {
            for (int from = 0; from < length && heap.length > 0; from += entries.length) {
                deadline.check();
                int ranked = Math.min(entries.length, length - from);
                // In a loop of its own, the cache misses overlap.
                for (int i = 0; i < ranked; i++) {
                    entries[i] = (long) ranks.get(0).applyAsInt(batch[from + i]) << Integer.SIZE | batch[from + i];
                }
                for (int i = 0; i < ranked; i++) {
                    if (size[0] < heap.length) {
                        heap[size[0]++] = entries[i];
                        LongHeaps.upHeap(heap, size[0], size[0] - 1, lastFirst);
                    } else if (compareEntries(entries[i], heap[0]) < 0) {
                        heap[0] = entries[i];
                        LongHeaps.downHeap(heap, size[0], 0, lastFirst);
                    }
                }
            }
        });
        LongArrays.quickSort(heap, this::compareEntries);
        int[] first = new int[heap.length];
        for (int i = 0; i < first.length; i++) {
            first[i] = (int) heap[i];
        }
        return first;
    }

    /** By the ranks alone. */
    int compare(int doc, int other) {
        return compareFrom(0, doc, other);
    }

    private int compareEntries(long entry, long other) {
        int order = (entry ^ other) >>> Integer.SIZE == 0 ? compareFrom(1, (int) entry, (int) other) : 0;
        return order != 0 ? order : Long.compare(entry, other);
    }

    private int compareFrom(int key, int doc, int other) {
        int order = 0;
        for (int i = key; order == 0 && i < ranks.size(); i++) {
            order = Integer.compare(ranks.get(i).applyAsInt(doc), ranks.get(i).applyAsInt(other));
        }
        return order;
    }
}
