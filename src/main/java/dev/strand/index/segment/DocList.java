package dev.strand.index.segment;

import dev.strand.strings.SortedLists;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The ascending documents of a rare term, for one search. A stored list is unpacked only if much of it is needed. */
final class DocList {

    static final DocList EMPTY = new DocList(new int[0], 0);

    /** Finding a document in the packed list takes about as long as unpacking this many. */
    private static final int SEARCH_COST = 24;

    /** Finding one in the unpacked list takes about as long as marking this many. */
    private static final int MARKS_A_SEARCH = 10;

    private final @Nullable SortedLists packed;
    private final int from;
    private final int size;
    private int @Nullable [] docs;
    private @Nullable Marks marks;

    /** The first {@code size} of these. */
    DocList(int[] docs, int size) {
        this.packed = null;
        this.from = 0;
        this.size = size;
        this.docs = docs;
    }

    DocList(SortedLists packed, int from, int to) {
        this.packed = packed;
        this.from = from;
        this.size = to - from;
    }

    /** It may be longer than the list. */
    int[] docs() {
        if (docs == null) {
            docs = Objects.requireNonNull(packed).toArray(from, from + size);
        }
        return docs;
    }

    /** For each of the first {@code count} of ascending documents its rank, or a negative number if it is not here. */
    void findRanks(int[] wanted, int count, int[] ranks) {
        if (packed != null && docs == null && (long) count * SEARCH_COST < size) {
            packed.find(from, from + size, wanted, count, ranks);
        } else {
            SortedInts.find(docs(), size, wanted, count, ranks);
        }
    }

    /** Those of some ascending documents that are here. */
    int[] among(int[] wanted) {
        int[] ranks = new int[wanted.length];
        findRanks(wanted, wanted.length, ranks);
        return SortedInts.accepted(wanted, ranks);
    }

    /** The first of them that some bits have: that many, or all if there are fewer. */
    int[] firstIn(long[] bits, int count) {
        int[] all = docs();
        int[] first = new int[count];
        int found = 0;
        for (int rank = 0; rank < size && found < count; rank++) {
            first[found] = all[rank];
            found += DocBits.test(bits, all[rank]);
        }
        return Arrays.copyOf(first, found);
    }

    /** Like {@link #findRanks}, but it only tells that a document is not here, and misses a few of those. */
    void screen(int[] wanted, int count, int[] verdicts) {
        if (marks == null && (long) count * MARKS_A_SEARCH < size) {
            findRanks(wanted, count, verdicts);
            return;
        }
        Marks known = marks == null ? new Marks(docs(), size) : marks;
        marks = known;
        for (int i = 0; i < count; i++) {
            verdicts[i] = known.test(wanted[i]) - 1;
        }
    }
}
