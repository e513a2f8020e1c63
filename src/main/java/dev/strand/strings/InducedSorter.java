package dev.strand.strings;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Sorts the suffixes of a text in linear time by induced sorting (SA-IS: Nong, Zhang and Chan, 2009).
 *
 * <p>A suffix is <i>S</i> if it is smaller than the one after it and <i>L</i> otherwise; the last is L. An S that
 * follows an L is <i>LMS</i>. Once the LMS suffixes are in order, two sweeps place all the others. To order them, the
 * same sweeps first sort the stretches between LMS positions, and the text of their ranks is sorted recursively.
 *
 * <p>Types are never stored: they follow from neighbouring symbols and from where in its bucket a suffix sits. The
 * recursion lives inside the output array, so the only other memory is the buckets.
 */
final class InducedSorter {

    private final IntUnaryOperator text;
    private final int length;
    private final PagedInts suffixes;
    private final int[] symbolCounts;
    private final int[] buckets;
    private int cursor;

    private InducedSorter(IntUnaryOperator text, int length, int alphabet, PagedInts suffixes) {
        this.text = text;
        this.length = length;
        this.suffixes = suffixes;
        this.symbolCounts = new int[alphabet];
        this.buckets = new int[alphabet];
        for (int i = 0; i < length; i++) {
            symbolCounts[symbol(i)]++;
        }
    }

    /** The start of every suffix, in ascending order of the suffixes, with bytes compared unsigned. */
    static PagedInts sort(byte[] text) {
        PagedInts suffixes = new PagedInts(text.length);
        if (text.length > 0) {
            new InducedSorter(at -> text[at] & 0xFF, text.length, 256, suffixes).sortSuffixes();
        }
        return suffixes;
    }

    private void sortSuffixes() {
        int lmsCount = sortLmsStretches();
        int ranks = rankLmsStretches(lmsCount);
        if (ranks < lmsCount) {
            sortLmsSuffixesByRecursion(lmsCount, ranks);
        }
        suffixes.clear(lmsCount, length);
        pointAtBucketEnds();
        for (int i = lmsCount - 1; i >= 0; i--) {
            int start = suffixes.get(i);
            suffixes.set(i, 0);
            suffixes.set(--buckets[symbol(start)], start);
        }
        induceL();
        induceS(false);
    }

    /** Leaves the LMS positions at the front of the array, ordered by their stretches, and returns their number. */
    private int sortLmsStretches() {
        suffixes.clear(0, length);
        pointAtBucketEnds();
        forEachLmsFromRight(start -> suffixes.set(--buckets[symbol(start)], start));
        induceL();
        int lmsCount = induceS(true);
        suffixes.moveDown(length - lmsCount, 0, lmsCount);
        return lmsCount;
    }

    /** Writes each stretch's rank, from 1, at {@code lmsCount + start / 2}: LMS positions are never neighbours. */
    private int rankLmsStretches(int lmsCount) {
        suffixes.clear(lmsCount, length);
        cursor = length;
        forEachLmsFromRight(start -> {
            suffixes.set(lmsCount + start / 2, cursor - start + 1);
            cursor = start;
        });
        int rank = 0;
        int previous = 0;
        int previousSize = 0;
        for (int i = 0; i < lmsCount; i++) {
            int start = suffixes.get(i);
            int size = suffixes.get(lmsCount + start / 2);
            if (size != previousSize || !sameSymbols(previous, start, size)) {
                rank++;
            }
            suffixes.set(lmsCount + start / 2, rank);
            previous = start;
            previousSize = size;
        }
        return rank;
    }

    private boolean sameSymbols(int first, int second, int size) {
        if (Math.max(first, second) + size > length) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            if (symbol(first + i) != symbol(second + i)) {
                return false;
            }
        }
        return true;
    }

    private void sortLmsSuffixesByRecursion(int lmsCount, int ranks) {
        int reduced = length - lmsCount;
        for (int from = length - 1, to = length; from >= lmsCount; from--) {
            if (suffixes.get(from) != 0) {
                suffixes.set(--to, suffixes.get(from) - 1);
            }
        }
        new InducedSorter(at -> suffixes.get(reduced + at), lmsCount, ranks, suffixes).sortSuffixes();
        cursor = length;
        forEachLmsFromRight(start -> suffixes.set(--cursor, start));
        for (int i = 0; i < lmsCount; i++) {
            suffixes.set(i, suffixes.get(reduced + suffixes.get(i)));
        }
    }

    /** Zero marks an empty slot as well as the first suffix: neither has a predecessor to place. */
    private void induceL() {
        pointAtBucketStarts();
        suffixes.set(buckets[symbol(length - 1)]++, length - 1);
        for (int i = 0; i < length; i++) {
            int start = suffixes.get(i);
            if (start > 0) {
                int before = symbol(start - 1);
                if (before >= symbol(start)) {
                    suffixes.set(buckets[before]++, start - 1);
                }
            }
        }
    }

    /** With {@code gatherLms}, also moves the LMS suffixes to the end of the array, and returns their number. */
    private int induceS(boolean gatherLms) {
        pointAtBucketEnds();
        int gathered = 0;
        for (int i = length - 1; i >= 0; i--) {
            int start = suffixes.get(i);
            if (start > 0) {
                int before = symbol(start - 1);
                int own = symbol(start);
                boolean isS = i >= buckets[own];
                if (before < own || (before == own && isS)) {
                    suffixes.set(--buckets[before], start - 1);
                } else if (gatherLms && isS) {
                    suffixes.set(length - ++gathered, start);
                }
            }
        }
        return gathered;
    }

    private void forEachLmsFromRight(IntConsumer starts) {
        boolean nextIsS = false;
        int next = symbol(length - 1);
        for (int i = length - 2; i >= 0; i--) {
            int own = symbol(i);
            boolean isS = own < next || (own == next && nextIsS);
            if (nextIsS && !isS) {
                starts.accept(i + 1);
            }
            nextIsS = isS;
            next = own;
        }
    }

    private void pointAtBucketStarts() {
        for (int symbol = 0, sum = 0; symbol < buckets.length; sum += symbolCounts[symbol++]) {
            buckets[symbol] = sum;
        }
    }

    private void pointAtBucketEnds() {
        for (int symbol = 0, sum = 0; symbol < buckets.length; symbol++) {
            sum += symbolCounts[symbol];
            buckets[symbol] = sum;
        }
    }

    private int symbol(int at) {
        return text.applyAsInt(at);
    }
}
