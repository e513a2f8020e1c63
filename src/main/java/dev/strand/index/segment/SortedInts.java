package dev.strand.index.segment;

import java.util.Arrays;

/** Arrays of distinct, ascending, non-negative ints. The loops compute where others would branch and mispredict. */
final class SortedInts {

    private static final int WINDOW = 32;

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

    /** Among the first {@code size}. */
    static int countBelow(int[] sorted, int size, int value) {
        int below = 0;
        for (int left = size; left > 0; left >>>= 1) {
            int half = (left + 1) >>> 1;
            below += half & ((sorted[below + half - 1] - value) >> 31);
        }
        return below;
    }

    /**
     * For each of the first {@code count} of ascending values its index among the first {@code size}, or a negative
     * number. It strides to the right window and halves that, so only a stride's end can be mispredicted.
     */
    static void find(int[] sorted, int size, int[] wanted, int count, int[] found) {
        int i = 0;
        int window = 0;
        for (; i < count; i++) {
            int value = wanted[i];
            while (window + WINDOW < size && sorted[window + WINDOW] <= value) {
                window += WINDOW;
            }
            if (window + WINDOW >= size) {
                break;
            }
            int at = window;
            for (int half = WINDOW / 2; half > 0; half >>>= 1) {
                at += half & ~((value - sorted[at + half]) >> 31);
            }
            found[i] = at | (-(sorted[at] ^ value) >> 31);
        }
        for (; i < count; i++) {
            while (window < size && sorted[window] < wanted[i]) {
                window++;
            }
            found[i] = window < size && sorted[window] == wanted[i] ? window : -1;
        }
    }

    /** Both bounds count. */
    static boolean hasBetween(int[] sorted, int size, int least, long most) {
        int first = countBelow(sorted, size, least);
        return first < size && sorted[first] <= most;
    }

    /** Of all of the first, and so many of the second. */
    static int[] union(int[] first, int[] second, int secondSize) {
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
