package dev.strand.index.segment;

/** Searches in ascending ints. */
final class SortedInts {

    private SortedInts() {}

    /** The first index in the range with a value of at least {@code target}, or {@code to}, in O(log distance). */
    static int gallop(int[] values, int from, int to, int target) {
        int low = from;
        int high = from;
        for (int step = 1; high < to && values[high] < target; step *= 2) {
            low = high + 1;
            high += step;
        }
        high = Math.min(high, to);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] < target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
