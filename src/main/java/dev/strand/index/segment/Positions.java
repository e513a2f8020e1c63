package dev.strand.index.segment;

import dev.strand.strings.SortedLists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/** The ascending word positions at which a phrase may still be, narrowed in place. */
final class Positions {

    /** Words come in bursts, so the way to find their neighbours is chosen afresh for each stretch of so many. */
    private static final int STRETCH = 128;

    /** Searching the others for one position costs about as much as reading this many of them. */
    private static final int SEARCH_COST = 6;

    /** Marks wrap round after so many positions, and so stay in the nearest cache. One in 32 passes by chance. */
    private static final int MARKS = 32 * STRETCH;

    /** Fewer positions do not pay for the marks' array. */
    private static final int MIN_FOR_MARKS = 96;

    /** Of two lists, one that is so many times shorter is worked into the other, rather than read beside it. */
    private static final int LOPSIDED = 4;

    private final int[] values;
    private int size;

    Positions(int[] values) {
        this(values, values.length);
    }

    /** Takes over the first {@code size}. */
    Positions(int[] values, int size) {
        this.values = values;
        this.size = size;
    }

    static Positions none() {
        return new Positions(new int[0]);
    }

    Positions copy() {
        return new Positions(Arrays.copyOf(values, size));
    }

    /** Perhaps its own array. */
    int[] toArray() {
        return size == values.length ? values : Arrays.copyOf(values, size);
    }

    /** These and others that are none of them. Either may be given back. */
    Positions with(Positions others) {
        if (others.size > size) {
            return others.with(this);
        }
        if (others.size * LOPSIDED > size) {
            return new Positions(SortedInts.union(Arrays.copyOf(others.values, others.size), values, size));
        }
        return others.size == 0 ? this : withFew(others);
    }

    private Positions withFew(Positions few) {
        int[] both = new int[size + few.size];
        int own = 0;
        for (int i = 0; i < few.size; i++) {
            for (; own < size && values[own] < few.values[i]; own++) {
                both[own + i] = values[own];
            }
            both[own + i] = few.values[i];
        }
        System.arraycopy(values, own, both, own + few.size, size - own);
        return new Positions(both);
    }

    /** Keeps these, which are among its own. */
    void retain(Positions some) {
        System.arraycopy(some.values, 0, values, 0, some.size);
        size = some.size;
    }

    /** What {@link #retainFollowedBy} would keep. */
    Positions followedBy(SortedLists others, int from, int to, int distance) {
        if ((long) (to - from) * LOPSIDED > size) {
            Positions kept = copy();
            kept.retainFollowedBy(others, from, to, distance);
            return kept;
        }
        int[] leaders = others.toArray(others.firstAtLeast(from, to, distance), to);
        Arrays.setAll(leaders, i -> leaders[i] - distance);
        int[] found = new int[leaders.length];
        SortedInts.find(values, size, leaders, leaders.length, found);
        Positions kept = new Positions(leaders, 0);
        kept.keep(leaders, leaders.length, found, 0);
        return kept;
    }

    int[] values() {
        return values;
    }

    int size() {
        return size;
    }

    /** Keeps those from which {@code distance} steps lead to one of the others in that range. */
    void retainFollowedBy(SortedLists others, int from, int to, int distance) {
        int count = size;
        int[] wanted = new int[Math.min(count, STRETCH)];
        int[] found = new int[wanted.length];
        Neighbours reader = null;
        size = 0;
        int start = 0;
        while (start < count && values[start] + distance < 0) {
            start++;
        }
        for (int first = from; start < count && first < to; start += STRETCH) {
            int length = Math.min(STRETCH, count - start);
            for (int i = 0; i < length; i++) {
                wanted[i] = values[start + i] + distance;
            }
            int end = start + length == count ? to : others.endOfRunsUpTo(first, to, wanted[length - 1]);
            if (count < MIN_FOR_MARKS || end - first > length * SEARCH_COST) {
                others.find(first, end, wanted, length, found);
                keep(wanted, length, found, distance);
            } else {
                reader = reader == null ? new Neighbours(wanted.length) : reader;
                int passed = reader.readMarked(others, first, end, wanted, length);
                SortedInts.find(wanted, length, reader.read, passed, reader.found);
                keep(reader.read, passed, reader.found, distance);
            }
            first = Math.max(first, end - (end == to ? 2 : 1) * SortedLists.RUN);
        }
    }

    /** The same for others that come in any order. Few of them pass the marks, and only those are looked up. */
    void retainFollowedByAny(Consumer<Consumer<int[]>> others, int distance) {
        Marks marks = Marks.forPositions(size);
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

    private void keep(int[] followers, int count, int[] found, int distance) {
        int kept = size;
        for (int i = 0; i < count; i++) {
            if (found[i] >= 0) {
                values[kept++] = followers[i] - distance;
            }
        }
        size = kept;
    }

    /** A merge of two lists mispredicts at every other step. Setting and testing marks does not branch. */
    private static final class Neighbours {

        private final byte[] marks = new byte[MARKS];
        private final int[] read;
        private final int[] found;

        Neighbours(int stretch) {
            read = new int[stretch * SEARCH_COST];
            found = new int[read.length];
        }

        /** Reads a range of the others, keeps those that may be wanted, and returns their number. */
        int readMarked(SortedLists others, int from, int to, int[] wanted, int count) {
            others.read(from, to, read);
            for (int i = 0; i < count; i++) {
                marks[wanted[i] & (MARKS - 1)] = 1;
            }
            int passed = 0;
            for (int i = 0; i < to - from; i++) {
                int other = read[i];
                read[passed] = other;
                passed += marks[other & (MARKS - 1)];
            }
            Arrays.fill(marks, (byte) 0);
            return passed;
        }
    }
}
