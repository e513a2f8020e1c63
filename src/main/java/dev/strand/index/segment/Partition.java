package dev.strand.index.segment;

import dev.strand.strings.CompactInts;

/** Consecutive ranges from zero, and which of them holds a position, in constant time. */
final class Partition {

    private final int[] ends;
    private final int shift;

    /** The range that holds the first position of each page. A page is no longer than the average range. */
    private final CompactInts pages;

    /** Takes the ascending, exclusive end of each range. */
    Partition(int[] ends) {
        int total = ends.length == 0 ? 0 : ends[ends.length - 1];
        this.ends = ends;
        this.shift = Integer.numberOfTrailingZeros(Integer.highestOneBit(total / (ends.length + 1) + 1));
        int[] firstRanges = new int[total == 0 ? 0 : ((total - 1) >>> shift) + 1];
        for (int page = 0, range = 0; page < firstRanges.length; page++) {
            while (ends[range] <= page << shift) {
                range++;
            }
            firstRanges[page] = range;
        }
        this.pages = new CompactInts(firstRanges);
    }

    int rangeOf(int position) {
        int range = pages.get(position >>> shift);
        // Most positions are in that range or the next two, and these steps do not branch.
        range += (ends[range] - position - 1) >>> 31;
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
        return (long) ends.length * Integer.BYTES + pages.memoryBytes();
    }
}
