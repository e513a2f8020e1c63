package dev.strand.strings;

import java.util.Arrays;

/**
 * An array of ints, in pages. The default collector of JDK 17 never moves a large array, so a heap that is a third free
 * may have no gap for a long one. It can always make room for pages. Nor does it round them up to whole regions, as it
 * does a large array.
 */
final class PagedInts {

    static final int PAGE_SHIFT = 14;
    static final int PAGE = 1 << PAGE_SHIFT;

    private final int[][] pages;
    private final int size;

    PagedInts(int size) {
        this.size = size;
        this.pages = new int[pagesFor(size)][];
        Arrays.setAll(pages, page -> new int[Math.min(PAGE, size - page * PAGE)]);
    }

    static int pagesFor(int size) {
        return (size + PAGE - 1) >>> PAGE_SHIFT;
    }

    int size() {
        return size;
    }

    int get(int index) {
        return pages[index >>> PAGE_SHIFT][index & (PAGE - 1)];
    }

    void set(int index, int value) {
        pages[index >>> PAGE_SHIFT][index & (PAGE - 1)] = value;
    }

    int[] page(int number) {
        return pages[number];
    }

    /** The same, for the last time. */
    int[] take(int number) {
        int[] page = pages[number];
        pages[number] = new int[0];
        return page;
    }

    void clear(int from, int to) {
        for (int index = from, count; index < to; index += count) {
            count = Math.min(to - index, PAGE - (index & (PAGE - 1)));
            Arrays.fill(pages[index >>> PAGE_SHIFT], index & (PAGE - 1), (index & (PAGE - 1)) + count, 0);
        }
    }

    /** Copies a run to a place that is no later than its own. */
    void moveDown(int from, int to, int count) {
        for (int i = 0; i < count && from != to; i++) {
            set(to + i, get(from + i));
        }
    }
}
