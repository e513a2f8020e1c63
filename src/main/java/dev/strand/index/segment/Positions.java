package dev.strand.index.segment;

import java.util.BitSet;

/** Ascending word positions in a segment: a range of an array, which is shared and never changed. */
record Positions(int[] values, int from, int to) {

    static final Positions NONE = new Positions(new int[0], 0, 0);

    /** A merge reads both lists, a gallop skips through the longer. The gallop wins once that is this much longer. */
    private static final int GALLOP_RATIO = 8;

    int size() {
        return to - from;
    }

    /** Those positions from which {@code distance} steps lead to one of the others. */
    Positions followedBy(Positions others, int distance) {
        int[] kept = new int[Math.min(size(), others.size()) + 1];
        int count =
                others.size() / GALLOP_RATIO > size() ? gallop(others, distance, kept) : merge(others, distance, kept);
        return new Positions(kept, 0, count);
    }

    /** Those positions for which it is as wanted whether {@code distance} steps lead to one of the others. */
    Positions where(BitSet others, int distance, boolean wanted) {
        int[] kept = new int[size()];
        int count = 0;
        for (int i = from; i < to; i++) {
            kept[count] = values[i];
            count += others.get(values[i] + distance) == wanted ? 1 : 0;
        }
        return new Positions(kept, 0, count);
    }

    private int gallop(Positions others, int distance, int[] kept) {
        int count = 0;
        for (int i = from, j = others.from; i < to && j < others.to; i++) {
            j = SortedInts.gallop(others.values, j, others.to, values[i] + distance);
            if (j < others.to && others.values[j] == values[i] + distance) {
                kept[count++] = values[i];
            }
        }
        return count;
    }

    /** Which list advances is a coin toss, so it is computed, not branched on. */
    private int merge(Positions others, int distance, int[] kept) {
        int count = 0;
        for (int i = from, j = others.from; i < to && j < others.to; ) {
            int difference = values[i] + distance - others.values[j];
            int notAbove = (difference - 1) >>> 31;
            int notBelow = ~difference >>> 31;
            kept[count] = values[i];
            count += notAbove & notBelow;
            i += notAbove;
            j += notBelow;
        }
        return count;
    }
}
