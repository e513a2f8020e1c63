package dev.strand.index.segment;

import dev.strand.strings.CompactInts;
import java.util.BitSet;

/** The ascending word positions at which a phrase may still be, narrowed in place. */
final class Positions {

    /** A gallop costs about as much as marking this many positions, and the marks' array this many gallops. */
    private static final int GALLOP_COST = 16;

    private static final int MIN_FOR_MARKS = 256;

    private final int[] values;
    private int size;

    Positions(int[] values) {
        this.values = values;
        this.size = values.length;
    }

    int[] values() {
        return values;
    }

    int size() {
        return size;
    }

    /** Keeps those from which {@code distance} steps lead to one of the others in that range. */
    void retainFollowedBy(CompactInts others, int from, int to, int distance) {
        if (size >= MIN_FOR_MARKS && (to - from) / GALLOP_COST < size) {
            retainMarked(others.toArray(from, to), distance);
            return;
        }
        int kept = 0;
        for (int i = 0, other = from; i < size && other < to; i++) {
            other = others.gallop(other, to, values[i] + distance);
            if (other < to && others.get(other) == values[i] + distance) {
                values[kept++] = values[i];
            }
        }
        size = kept;
    }

    /** Keeps those for which it is as wanted whether {@code distance} steps lead to one of the others. */
    void retainWhere(BitSet others, int distance, boolean wanted) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            values[kept] = values[i];
            kept += others.get(values[i] + distance) == wanted ? 1 : 0;
        }
        size = kept;
    }

    /** A merge of two lists mispredicts at every other step. Setting and testing bits does not branch. */
    private void retainMarked(int[] others, int distance) {
        // A phrase cannot start before the first position, but its rarest word may stand there.
        int shift = Math.max(0, -distance);
        long[] marks = new long[((Math.max(others[others.length - 1], values[size - 1] + distance) + shift) >>> 6) + 1];
        for (int other : others) {
            marks[(other + shift) >>> 6] |= 1L << (other + shift);
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int wanted = values[i] + distance + shift;
            values[kept] = values[i];
            kept += (int) (marks[wanted >>> 6] >>> wanted) & 1;
        }
        size = kept;
    }
}
