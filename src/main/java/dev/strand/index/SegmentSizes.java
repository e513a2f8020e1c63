package dev.strand.index;

import dev.strand.document.Document;
import java.util.ArrayList;
import java.util.List;

/**
 * The sizes, in bytes of JSON, at which segments are treated differently.
 *
 * @param small a segment below this is scanned in microseconds and built in milliseconds: it gets no suffix array, and
 *     a writer merges it without waiting for the background
 * @param max no write makes a larger one, and no merge while writes go on
 * @param utmost no merge makes a larger one without a loan of heap
 */
record SegmentSizes(long small, long max, long utmost) {

    /** A merge needs about so many times its result in heap. */
    static final int HEAP_PER_BYTE = 14;

    /** So chores have a seventh of the heap. */
    private static final long HEAP_SHARE = Runtime.getRuntime().maxMemory() / 96;

    /** Every search pays for each segment, and every merge for a segment's size: half a second a megabyte. */
    static final SegmentSizes DEFAULT =
            new SegmentSizes(128 << 10, Math.min(16 << 20, HEAP_SHARE), Math.min(96 << 20, HEAP_SHARE));

    SegmentSizes(long small, long max) {
        this(small, max, 2 * max);
    }

    /** The largest segment that can still be sorted, or rewritten in pieces, without a loan. */
    long withLoan() {
        return utmost * 5 / 2;
    }

    /** What a merge of that many bytes needs beyond the room of chores. */
    long loanFor(long bytes) {
        return HEAP_PER_BYTE * Math.max(0, bytes - utmost);
    }

    /** Segments at rest are as few as a limit allows, and alike. Each has some room, as a run seldom fills it. */
    long atRest(long indexBytes, long limit) {
        long withRoom = indexBytes + indexBytes / 8;
        return Math.max(max, indexBytes <= limit ? indexBytes : withRoom / (withRoom / limit + 1));
    }

    /** For work that no allowance covers, and that must fit in the room kept for chores whatever the text. */
    long fine() {
        return max / 4;
    }

    List<List<Document>> splitFinely(List<Document> documents) {
        return new SegmentSizes(fine(), fine()).split(documents);
    }

    /** Cuts documents into runs of about equal size, one for each core if that is worth it, and none over the max. */
    List<List<Document>> split(List<Document> documents) {
        long total =
                documents.stream().mapToLong(document -> document.utf8().length).sum();
        long forCores = Math.min(Runtime.getRuntime().availableProcessors(), total / small);
        long target = total / Math.max(forCores, total / max + 1);
        List<List<Document>> parts = new ArrayList<>();
        for (int start = 0, end; start < documents.size(); start = end) {
            long bytes = documents.get(start).utf8().length;
            for (end = start + 1; end < documents.size() && bytes <= target; end++) {
                bytes += documents.get(end).utf8().length;
                if (bytes > max) {
                    break;
                }
            }
            parts.add(documents.subList(start, end));
        }
        return parts;
    }
}
