package dev.strand.index.segment;

import dev.strand.strings.SuffixArray;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * For every frequent substring, the number of documents that hold it, known without visiting its occurrences.
 *
 * <p>The occurrences of a substring are the leaves below one node of the suffix tree. Two leaves of one document that
 * follow each other in suffix order are a repeat for their lowest common ancestor and all above it, and a node's
 * documents are its leaves less its repeats (Hui, 1992). One pass over the suffix array visits the nodes bottom-up.
 *
 * @param ranges the runs of ranks that are known, as keys in ascending order
 */
record DocumentCounts(long[] ranges, int[] counts) {

    static final int UNKNOWN = -1;

    /** Fewer occurrences are visited in about a microsecond. The table then adds 4% to the array, on English text. */
    static final int MIN_OCCURRENCES = 128;

    /** Longer patterns are seldom frequent. The cap bounds the time to build on repetitive text. */
    static final int MAX_DEPTH = 64;

    /** Of runs of ranks that follow each other. */
    static DocumentCounts joined(List<DocumentCounts> parts) {
        return new DocumentCounts(
                parts.stream().flatMapToLong(part -> Arrays.stream(part.ranges)).toArray(),
                parts.stream().flatMapToInt(part -> Arrays.stream(part.counts)).toArray());
    }

    /** How many documents have a suffix in the range, or {@link #UNKNOWN}. */
    int in(SuffixArray.Range range) {
        int found = range.size() < MIN_OCCURRENCES ? -1 : Arrays.binarySearch(ranges, key(range.from(), range.to()));
        return found < 0 ? UNKNOWN : counts[found];
    }

    long memoryBytes() {
        return (long) ranges.length * (Long.BYTES + Integer.BYTES);
    }

    /** Ascends in the order that nodes are finished: by their end, and inner before outer. */
    static long key(int from, int to) {
        return ((long) to << Integer.SIZE) | (to - from);
    }

    /** Is shown the suffixes in order, and keeps the path from the root to the latest as a stack. */
    static final class Builder {

        private final LongArrayList ranges = new LongArrayList();
        private final IntArrayList counts = new IntArrayList();
        private final int[] depths = new int[MAX_DEPTH + 1];
        private final int[] firstRanks = new int[MAX_DEPTH + 1];
        private final int[] repeats = new int[MAX_DEPTH + 1];
        private final int[] lastRanks;
        private int top;

        Builder(int documents) {
            lastRanks = new int[documents];
            Arrays.fill(lastRanks, -1);
        }

        /** Takes how many bytes the suffix shares with the one before. */
        void add(int rank, int shared, int doc) {
            descendOrClimbTo(shared, rank);
            noteRepeatOf(lastRanks[doc]);
            lastRanks[doc] = rank;
        }

        DocumentCounts build(int end) {
            descendOrClimbTo(0, end);
            return new DocumentCounts(ranges.toLongArray(), counts.toIntArray());
        }

        /** Takes the depth at which the leaf of that rank parts from the one before. */
        private void descendOrClimbTo(int depth, int rank) {
            int firstRank = rank - 1;
            int carried = 0;
            for (; depths[top] > depth; top--) {
                firstRank = firstRanks[top];
                carried += repeats[top];
                if (rank - firstRank >= MIN_OCCURRENCES) {
                    ranges.add(key(firstRank, rank));
                    counts.add(rank - firstRank - carried);
                }
            }
            if (depths[top] < depth) {
                depths[++top] = depth;
                firstRanks[top] = firstRank;
                repeats[top] = 0;
            }
            repeats[top] += carried;
        }

        /** Takes the rank of the same document's previous leaf. The common ancestor is nearly always near the root. */
        private void noteRepeatOf(int earlierRank) {
            int ancestor = 0;
            while (ancestor < top && firstRanks[ancestor + 1] <= earlierRank) {
                ancestor++;
            }
            repeats[ancestor]++;
        }
    }
}
