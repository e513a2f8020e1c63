package dev.strand.index.segment;

import dev.strand.Internal;
import java.util.Arrays;

/** Arrays of distinct, ascending, non-negative ints. The loops compute where others would branch and mispredict. */
@Internal
public final class SortedInts {

    /** So many are searched together, in the part of the array that they span. */
    private static final int GROUP = 32;

    private SortedInts() {}

    /** Whether the first {@code size} are distinct and ascending. */
    static boolean areSuch(int[] values, int size) {
        int signs = 0;
        for (int i = 1; i < size; i++) {
            signs |= values[i] - values[i - 1] - 1;
        }
        return signs >= 0;
    }

    /** Moves the distinct values of a sorted array to its front, and returns their number. */
    static int dropRepeats(int[] sorted) {
        int size = Math.min(1, sorted.length);
        for (int i = 1; i < sorted.length; i++) {
            sorted[size] = sorted[i];
            size += (sorted[size - 1] - sorted[i]) >>> 31;
        }
        return size;
    }

    /** Those whose verdict is not negative. It overwrites the verdicts. */
    static int[] accepted(int[] values, int[] verdicts) {
        int kept = 0;
        for (int i = 0; i < values.length; i++) {
            int isKept = ~verdicts[i] >>> 31;
            verdicts[kept] = values[i];
            kept += isKept;
        }
        return Arrays.copyOf(verdicts, kept);
    }

    /** Among the first {@code size}. */
    static int countBelow(int[] sorted, int size, int value) {
        return firstAtLeast(sorted, 0, size, value);
    }

    /**
     * For each of the first {@code count} of ascending values its index among the first {@code size}, or a negative
     * number. The binary searches take each step together, so that none waits for its own last step.
     */
    static void find(int[] sorted, int size, int[] wanted, int count, int[] found) {
        if (size == 0) {
            Arrays.fill(found, 0, count, -1);
            return;
        }
        if (count <= size && count >= size - size / 4) {
            walk(sorted, size, wanted, count, found);
            return;
        }
        for (int from = 0, first = 0; from < count; from += GROUP) {
            int to = Math.min(count, from + GROUP);
            int last = to == count ? size - 1 : firstAtLeast(sorted, first, size - 1, wanted[to - 1]);
            Arrays.fill(found, from, to, first);
            for (int left = last - first; left > 0; left >>>= 1) {
                int half = (left + 1) >>> 1;
                for (int i = from; i < to; i++) {
                    found[i] += half & ((sorted[found[i] + half - 1] - wanted[i]) >> 31);
                }
            }
            for (int i = from; i < to; i++) {
                found[i] |= -(sorted[found[i]] ^ wanted[i]) >> 31;
            }
            first = last;
        }
    }

    /** The same for about as many as there are. Those are mostly the same ones, so here the branches go right. */
    private static void walk(int[] sorted, int size, int[] wanted, int count, int[] found) {
        for (int i = 0, at = 0; i < count; i++) {
            while (at < size && sorted[at] < wanted[i]) {
                at++;
            }
            found[i] = at < size && sorted[at] == wanted[i] ? at++ : -1;
        }
    }

    /** Or {@code to}. */
    private static int firstAtLeast(int[] sorted, int from, int to, int value) {
        int first = from;
        for (int left = to - from; left > 0; left >>>= 1) {
            int half = (left + 1) >>> 1;
            first += half & ((sorted[first + half - 1] - value) >> 31);
        }
        return first;
    }

    /** Both bounds count. */
    static boolean hasBetween(int[] sorted, int size, int least, long most) {
        int first = countBelow(sorted, size, least);
        return first < size && sorted[first] <= most;
    }

    /** Of all of the first, and so many of the second. */
    public static int[] union(int[] first, int[] second, int secondSize) {
        int[] both = new int[first.length + secondSize];
        int i = 0;
        int j = 0;
        int size = 0;
        while (i < first.length && j < secondSize) {
            int difference = first[i] - second[j];
            both[size++] = Math.min(first[i], second[j]);
            i += (difference - 1) >>> 31;
            j += (-difference - 1) >>> 31;
        }
        System.arraycopy(first, i, both, size, first.length - i);
        size += first.length - i;
        System.arraycopy(second, j, both, size, secondSize - j);
        size += secondSize - j;
        return size == both.length ? both : Arrays.copyOf(both, size);
    }
}
