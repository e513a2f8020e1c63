package dev.strand.index.segment;

import dev.strand.strings.CompactInts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/** The ascending word positions at which a phrase may still be, narrowed in place. */
final class Positions {

    /** A gallop costs about as much as marking this many positions. */
    private static final int GALLOP_COST = 16;

    /** A stretch has at most so many of these positions, and is so short that its marks stay in the nearest cache. */
    private static final int STRETCH_SIZE = 256;

    private static final int STRETCH_SPAN = 1 << 17;

    /** Fewer positions do not pay for the marks' array. */
    private static final int MIN_FOR_MARKS = 64;

    private final int[] values;
    private int size;

    Positions(int[] values) {
        this.values = values;
        this.size = values.length;
    }

    Positions copy() {
        return new Positions(Arrays.copyOf(values, size));
    }

    int[] values() {
        return values;
    }

    int size() {
        return size;
    }

    /**
     * Keeps those from which {@code distance} steps lead to one of the others in that range. Words come in bursts, so
     * the way to find them is chosen afresh for each stretch.
     */
    void retainFollowedBy(CompactInts others, int from, int to, int distance) {
        int count = size;
        long[] marks = new long[count < MIN_FOR_MARKS ? 0 : STRETCH_SPAN / Long.SIZE];
        size = 0;
        for (int start = 0, end, other = from; start < count && other < to; start = end) {
            end = endOfStretch(start, count);
            other = others.gallop(other, to, values[start] + distance);
            int affordable = Math.min(to, other + (end - start) * GALLOP_COST);
            int last = values[end - 1] + distance;
            if (marks.length > 0 && (affordable == to || others.get(affordable) > last)) {
                int first = other;
                other = others.gallop(first, affordable, last + 1);
                keepMarked(start, end, others.toArray(first, other), distance, marks);
                continue;
            }
            for (int i = start; i < end; i++) {
                other = others.gallop(other, to, values[i] + distance);
                values[size] = values[i];
                size += other < to && others.get(other) == values[i] + distance ? 1 : 0;
            }
        }
    }

    /** The same for others that come in any order. Few of them pass the marks, and only those are looked up. */
    void retainFollowedByAny(Consumer<Consumer<int[]>> others, int distance) {
        Marks marks = new Marks(size);
        for (int i = 0; i < size; i++) {
            marks.add(values[i] + distance);
        }
        byte[] isFollowed = new byte[size];
        others.accept(run -> marks.forEachMarked(run, other -> {
            int at = SortedInts.countBelow(values, size, other - distance);
            if (at < size && values[at] == other - distance) {
                isFollowed[at] = 1;
            }
        }));
        int kept = 0;
        for (int i = 0; i < size; i++) {
            values[kept] = values[i];
            kept += isFollowed[i];
        }
        size = kept;
    }

    /** Keeps those for which it is as wanted whether {@code distance} steps lead to one of the others. */
    void retainWhere(BitSet others, int distance, boolean wanted) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            values[kept] = values[i];
            kept += values[i] + distance >= 0 && others.get(values[i] + distance) == wanted ? 1 : 0;
        }
        size = kept;
    }

    private int endOfStretch(int start, int count) {
        int length = Math.min(STRETCH_SIZE, count - start);
        while (values[start + length - 1] - values[start] >= STRETCH_SPAN) {
            length = (length + 1) / 2;
        }
        return start + length;
    }

    /** A merge of two lists mispredicts at every other step. Setting and testing bits does not branch. */
    private void keepMarked(int start, int end, int[] others, int distance, long[] marks) {
        for (int other : others) {
            marks[markOf(other)] |= 1L << other;
        }
        int kept = size;
        for (int i = start; i < end; i++) {
            int wanted = values[i] + distance;
            values[kept] = values[i];
            kept += (int) (marks[markOf(wanted)] >>> wanted) & 1;
        }
        size = kept;
        for (int other : others) {
            marks[markOf(other)] = 0;
        }
    }

    private static int markOf(int position) {
        return (position & (STRETCH_SPAN - 1)) >>> 6;
    }
}
