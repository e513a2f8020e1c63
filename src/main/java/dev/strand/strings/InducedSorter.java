package dev.strand.strings;

import static dev.strand.strings.PagedInts.PAGE;
import static dev.strand.strings.PagedInts.PAGE_SHIFT;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Sorts the suffixes of a text in linear time by induced sorting (SA-IS: Nong, Zhang and Chan, 2009).
 *
 * <p>A suffix is <i>S</i> if it is smaller than the one after it and <i>L</i> otherwise; the last is L. An S that
 * follows an L is <i>LMS</i>. Once the LMS suffixes are in order, two sweeps place all the others. To order them, the
 * same sweeps first sort the stretches between LMS positions, and the text of their ranks is sorted recursively.
 * For the bytes themselves, a {@link StretchDictionary} mostly gives those ranks sooner.
 *
 * <p>Types are never stored. A suffix is written complemented if the sweep that placed it has nothing more to do with
 * it. The recursion lives inside the output array, so the only other memory is the buckets.
 *
 * <p>Nearly all the time is spent waiting for memory. So each loop goes in batches, and first reads what a batch will
 * need in a loop without a branch, where the misses overlap.
 */
final class InducedSorter {

    /** It divides a page, and what is read for it stays in the first-level cache. */
    private static final int BATCH = 256;

    /** The buckets of a larger alphabet, and the places that they point at, are not in the cache. */
    private static final int SMALL_ALPHABET = 4_096;

    private final IntUnaryOperator text;
    private final int length;
    private final PagedInts suffixes;
    private final int[] symbolCounts;
    private final int[] buckets;
    private final int[] fetched = new int[BATCH];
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
    static PagedInts sort(byte[] text, AsciiCase letters) {
        PagedInts suffixes = new PagedInts(text.length);
        if (text.length > 0) {
            new InducedSorter(at -> letters.read(text, at) & 0xFF, text.length, 256, suffixes)
                    .sortBytes(new StretchDictionary(text, letters));
        }
        return suffixes;
    }

    private void sortBytes(StretchDictionary stretches) {
        cursor = length;
        forEachLmsFromRight(start -> suffixes.set(--cursor, stretches.add(start)));
        int lmsCount = length - cursor;
        if (lmsCount == 0 || stretches.isCrowded()) {
            sortSuffixes();
            return;
        }
        int[] ranks = stretches.ranks();
        for (int i = cursor; i < length; i++) {
            suffixes.set(i, ranks[suffixes.get(i)]);
        }
        sortLmsSuffixesByRecursion(lmsCount, ranks.length);
        induceFromLms(lmsCount);
    }

    private void sortSuffixes() {
        int lmsCount = sortLmsStretches();
        int ranks = rankLmsStretches(lmsCount);
        if (ranks < lmsCount) {
            gatherRanks(lmsCount);
            sortLmsSuffixesByRecursion(lmsCount, ranks);
        }
        induceFromLms(lmsCount);
    }

    /** Takes them sorted, at the front of the array. */
    private void induceFromLms(int lmsCount) {
        suffixes.clear(lmsCount, length);
        pointAtBucketEnds();
        for (int from = (lmsCount - 1) & -BATCH; from >= 0; from -= BATCH) {
            seed(from, Math.min(BATCH, lmsCount - from));
        }
        induce(true);
    }

    /** Moves a batch of the sorted LMS suffixes to the ends of their buckets. */
    private void seed(int from, int count) {
        for (int i = 0; i < count; i++) {
            fetched[i] = symbol(suffixes.get(from + i));
        }
        for (int i = count - 1; i >= 0; i--) {
            int start = suffixes.get(from + i);
            suffixes.set(from + i, 0);
            suffixes.set(--buckets[fetched[i]], start);
        }
    }

    /** Leaves the LMS positions at the front of the array, ordered by their stretches, and returns their number. */
    private int sortLmsStretches() {
        suffixes.clear(0, length);
        pointAtBucketEnds();
        forEachLmsFromRight(start -> suffixes.set(--buckets[symbol(start)], start));
        induce(false);
        int lmsCount = 0;
        for (int i = 0; i < length; i++) {
            int start = ~suffixes.get(i);
            suffixes.set(lmsCount, start);
            lmsCount += start > 0 ? 1 : 0;
        }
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
        for (int from = 0, previous = 0, previousSize = 0; from < lmsCount; from += BATCH) {
            int count = Math.min(BATCH, lmsCount - from);
            for (int i = 0; i < count; i++) {
                fetched[i] = symbol(suffixes.get(from + i));
            }
            for (int i = 0; i < count; i++) {
                fetched[i] = suffixes.get(lmsCount + suffixes.get(from + i) / 2);
            }
            for (int i = 0; i < count; i++) {
                int start = suffixes.get(from + i);
                rank += fetched[i] == previousSize && sameSymbols(previous, start, previousSize) ? 0 : 1;
                suffixes.set(lmsCount + start / 2, rank);
                previous = start;
                previousSize = fetched[i];
            }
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

    private void gatherRanks(int lmsCount) {
        for (int from = lmsCount + (length - 1) / 2, to = length - 1; to >= length - lmsCount; from--) {
            int rank = suffixes.get(from);
            suffixes.set(to, rank - 1);
            to -= rank > 0 ? 1 : 0;
        }
    }

    /** Takes the ranks of their stretches, from zero and in the order of the text, at the end of the array. */
    private void sortLmsSuffixesByRecursion(int lmsCount, int ranks) {
        int reduced = length - lmsCount;
        new InducedSorter(at -> suffixes.get(reduced + at), lmsCount, ranks, suffixes).sortSuffixes();
        cursor = length;
        forEachLmsFromRight(start -> suffixes.set(--cursor, start));
        for (int i = 0; i < lmsCount; i++) {
            suffixes.set(i, suffixes.get(reduced + suffixes.get(i)));
        }
    }

    /**
     * Places all suffixes from the LMS ones. Zero marks an empty slot as well as the first suffix: neither has a
     * predecessor to place.
     *
     * @param keepsAll or else only the LMS suffixes stay, complemented
     */
    private void induce(boolean keepsAll) {
        pointAtBucketStarts();
        placeL(length - 1);
        for (int from = 0; from < length; from += BATCH) {
            induceL(suffixes.page(from >>> PAGE_SHIFT), from & (PAGE - 1), Math.min(BATCH, length - from), keepsAll);
        }
        pointAtBucketEnds();
        for (int from = (length - 1) & -BATCH; from >= 0; from -= BATCH) {
            induceS(suffixes.page(from >>> PAGE_SHIFT), from & (PAGE - 1), Math.min(BATCH, length - from), keepsAll);
        }
    }

    private void induceL(int[] page, int from, int count, boolean keepsAll) {
        fetchPredecessors(page, from, count);
        for (int i = from; i < from + count; i++) {
            int start = page[i];
            page[i] = keepsAll ? ~start : Math.max(0, ~start);
            if (start > 0) {
                placeL(start - 1);
            }
        }
    }

    private void induceS(int[] page, int from, int count, boolean keepsAll) {
        fetchPredecessors(page, from, count);
        for (int i = from + count - 1; i >= from; i--) {
            int start = page[i];
            page[i] = keepsAll ? start ^ (start >> 31) : Math.min(0, start);
            if (start > 0) {
                placeS(start - 1);
            }
        }
    }

    private void placeL(int start) {
        int own = symbol(start);
        suffixes.set(buckets[own]++, start ^ ((symbol(Math.max(0, start - 1)) - own) >> 31));
    }

    private void placeS(int start) {
        int own = symbol(start);
        suffixes.set(--buckets[own], start ^ ((own - symbol(Math.max(0, start - 1))) >> 31));
    }

    private void fetchPredecessors(int[] page, int from, int count) {
        int wanted = 0;
        for (int i = from; i < from + count; i++) {
            fetched[wanted] = page[i] - 1;
            wanted += -page[i] >>> 31;
        }
        for (int i = 0; i < wanted; i++) {
            fetched[i] = symbol(fetched[i]);
        }
        if (buckets.length > SMALL_ALPHABET) {
            for (int i = 0; i < wanted; i++) {
                fetched[i] = buckets[fetched[i]];
            }
            for (int i = 0; i < wanted; i++) {
                fetched[i] = suffixes.get(Math.min(length - 1, fetched[i]));
            }
        }
    }

    /** They are gathered a batch at a time, as a branch on the type would go wrong for every third symbol. */
    private void forEachLmsFromRight(IntConsumer starts) {
        int[] found = new int[BATCH];
        int nextIsS = 0;
        for (int end = length - 1, next = symbol(end); end > 0; end -= BATCH) {
            int count = 0;
            for (int i = end - 1; i >= Math.max(0, end - BATCH); i--) {
                int own = symbol(i);
                int isS = (own - next - nextIsS) >>> 31;
                found[count] = i + 1;
                count += nextIsS & ~isS;
                nextIsS = isS;
                next = own;
            }
            for (int i = 0; i < count; i++) {
                starts.accept(found[i]);
            }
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
