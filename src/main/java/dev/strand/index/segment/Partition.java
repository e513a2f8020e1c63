package dev.strand.index.segment;

/** Consecutive ranges from zero, and which of them holds a position, in constant time. */
final class Partition {

    private final int[] ends;
    private final int shift;

    /** The range that holds the first position of each page. A page is shorter than the average range. */
    private final int[] pages;

    /** Takes the ascending, exclusive end of each range. */
    Partition(int[] ends) {
        int total = ends.length == 0 ? 0 : ends[ends.length - 1];
        this.ends = ends;
        this.shift = Integer.numberOfTrailingZeros(Integer.highestOneBit(total / (2 * ends.length + 1) + 1));
        this.pages = new int[total == 0 ? 0 : ((total - 1) >>> shift) + 1];
        for (int page = 0, range = 0; page < pages.length; page++) {
            while (ends[range] <= page << shift) {
                range++;
            }
            pages[page] = range;
        }
    }

    int rangeOf(int position) {
        int range = pages[position >>> shift];
        // Most positions are in that range or the next, and this step does not branch.
        range += (ends[range] - position - 1) >>> 31;
        while (ends[range] <= position) {
            range++;
        }
        return range;
    }

    /** For the number of ranges, this is the end of the last. */
    int start(int range) {
        return range == 0 ? 0 : ends[range - 1];
    }

    int end(int range) {
        return ends[range];
    }

    int[] ends() {
        return ends;
    }

    long memoryBytes() {
        return (long) (ends.length + pages.length) * Integer.BYTES;
    }
}
