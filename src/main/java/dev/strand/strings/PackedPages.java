package dev.strand.strings;

import java.nio.LongBuffer;
import java.util.Arrays;

/** The bits of one {@link PackedInts}, wherever their {@link Residence} has them. */
final class PackedPages {

    private final int longs;
    private final int longsAPage;
    private volatile LongBuffer[] pages;
    private volatile Runnable onDamage = () -> {};

    PackedPages(LongBuffer[] pages) {
        this.longs = Arrays.stream(pages).mapToInt(LongBuffer::capacity).sum();
        this.longsAPage = pages.length == 0 ? 1 : pages[0].capacity();
        this.pages = pages;
    }

    PackedPages(LongBuffer all, int longsAPage) {
        this.longs = all.capacity();
        this.longsAPage = longsAPage;
        this.pages = paged(all);
    }

    int longs() {
        return longs;
    }

    boolean isMapped() {
        LongBuffer[] now = pages;
        return now.length > 0 && now[0].isDirect();
    }

    boolean isLost() {
        return pages.length == 0 && longs > 0;
    }

    void moveTo(LongBuffer mapped) {
        pages = paged(mapped);
    }

    void giveUp() {
        pages = new LongBuffer[0];
    }

    void whenDamaged(Runnable listener) {
        onDamage = listener;
    }

    LongBuffer get(int number) {
        LongBuffer[] now = pages;
        if (now.length == 0) {
            throw new SuffixesLost();
        }
        return now[number];
    }

    SuffixesLost damaged() {
        if (!isLost()) {
            giveUp();
            onDamage.run();
        }
        return new SuffixesLost();
    }

    private LongBuffer[] paged(LongBuffer all) {
        LongBuffer[] slices = new LongBuffer[(longs + longsAPage - 1) / longsAPage];
        Arrays.setAll(slices, page -> all.slice(page * longsAPage, Math.min(longsAPage, longs - page * longsAPage)));
        return slices;
    }
}
