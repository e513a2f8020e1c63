package dev.strand.index.column;

import java.util.Arrays;

/** Lists of ints end to end: list n is the items from {@code starts[n]} up to {@code starts[n + 1]}. */
public record Lists(int[] starts, int[] items) {

    /** For each possible item, the lists that have it, ascending. */
    Lists inverse(int itemBound) {
        int[] inverseStarts = new int[itemBound + 1];
        for (int item : items) {
            inverseStarts[item + 1]++;
        }
        for (int item = 0; item < itemBound; item++) {
            inverseStarts[item + 1] += inverseStarts[item];
        }
        int[] nextFree = Arrays.copyOf(inverseStarts, itemBound);
        int[] lists = new int[items.length];
        for (int list = 0; list + 1 < starts.length; list++) {
            for (int i = starts[list]; i < starts[list + 1]; i++) {
                lists[nextFree[items[i]]++] = list;
            }
        }
        return new Lists(inverseStarts, lists);
    }

    long memoryBytes() {
        return (long) (starts.length + items.length) * Integer.BYTES;
    }
}
