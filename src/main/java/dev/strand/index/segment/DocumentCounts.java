package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.CompactInts;
import dev.strand.strings.SharedPrefixes;
import dev.strand.strings.SuffixArray;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * For every frequent substring, the number of documents that hold it, known without visiting its occurrences.
 *
 * <p>The occurrences of a substring are the leaves below one node of the suffix tree. Two leaves of one document that
 * follow each other in suffix order are a repeat for their lowest common ancestor and all above it, and a node's
 * documents are its leaves less its repeats (Hui, 1992). One pass over the suffix array visits the nodes bottom-up.
 *
 * <p>The runs of ranks that are known are in the order that their nodes were finished: by their ends, and inner first.
 */
record DocumentCounts(CompactInts ends, CompactInts sizes, CompactInts counts) {

    static final int UNKNOWN = -1;

    /** Fewer occurrences are visited in about a microsecond. */
    static final int MIN_OCCURRENCES = SharedPrefixes.FREQUENT;

    /** Longer patterns are seldom frequent. The cap bounds the time to build on repetitive text. */
    static final int MAX_DEPTH = 64;

    /** Of runs of ranks that follow each other. */
    static DocumentCounts joined(List<DocumentCounts> parts) {
        return new DocumentCounts(
                joined(parts, DocumentCounts::ends),
                joined(parts, DocumentCounts::sizes),
                joined(parts, DocumentCounts::counts));
    }

    private static CompactInts joined(List<DocumentCounts> parts, Function<DocumentCounts, CompactInts> column) {
        return new CompactInts(parts.stream()
                .map(column)
                .flatMapToInt(values -> Arrays.stream(values.toArray(0, values.size())))
                .toArray());
    }

    static DocumentCounts read(BinaryInput in) throws IOException {
        return new DocumentCounts(new CompactInts(in), new CompactInts(in), new CompactInts(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        ends.writeTo(out);
        sizes.writeTo(out);
        counts.writeTo(out);
    }

    /** How many documents have a suffix in the range, or {@link #UNKNOWN}. */
    int in(SuffixArray.Range range) {
        int node = range.size() < MIN_OCCURRENCES ? ends.size() : ends.gallop(0, ends.size(), range.to());
        for (; node < ends.size() && ends.get(node) == range.to(); node++) {
            if (sizes.get(node) == range.size()) {
                return counts.get(node);
            }
        }
        return UNKNOWN;
    }

    long memoryBytes() {
        return ends.memoryBytes() + sizes.memoryBytes() + counts.memoryBytes();
    }

    /** Is shown the suffixes in order, and keeps the path from the root to the latest as a stack. */
    static final class Builder {

        private final IntArrayList ends = new IntArrayList();
        private final IntArrayList sizes = new IntArrayList();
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
            return new DocumentCounts(
                    new CompactInts(ends.toIntArray()),
                    new CompactInts(sizes.toIntArray()),
                    new CompactInts(counts.toIntArray()));
        }

        /** Takes the depth at which the leaf of that rank parts from the one before. */
        private void descendOrClimbTo(int depth, int rank) {
            int firstRank = rank - 1;
            int carried = 0;
            for (; depths[top] > depth; top--) {
                firstRank = firstRanks[top];
                carried += repeats[top];
                if (rank - firstRank >= MIN_OCCURRENCES) {
                    ends.add(rank);
                    sizes.add(rank - firstRank);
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
