package dev.strand.strings;

import dev.strand.Internal;
import java.nio.LongBuffer;
import java.util.Arrays;

/** Where the suffixes of a {@link SuffixArray} are: in the heap, in a mapped file, or lost for good. */
@Internal
public final class Residence {

    private final int longs;
    private final int longsAPage;
    private volatile LongBuffer[] pages;
    private volatile Runnable onDamage = () -> {};

    Residence(LongBuffer[] pages) {
        this.longs = Arrays.stream(pages).mapToInt(LongBuffer::capacity).sum();
        this.longsAPage = pages.length == 0 ? 1 : pages[0].capacity();
        this.pages = pages;
    }

    Residence(LongBuffer all, int longsAPage) {
        this.longs = all.capacity();
        this.longsAPage = longsAPage;
        this.pages = paged(all);
    }

    /** Their size, wherever they are. */
    public long bytes() {
        return (long) longs * Long.BYTES;
    }

    public long heapBytes() {
        return isMapped() || isLost() ? 0 : bytes();
    }

    public boolean isMapped() {
        LongBuffer[] now = pages;
        return now.length > 0 && now[0].isDirect();
    }

    public boolean isLost() {
        return pages.length == 0 && longs > 0;
    }

    /** From now on they are read from this copy. */
    public void moveTo(LongBuffer mapped) {
        pages = paged(mapped);
    }

    public void giveUp() {
        pages = new LongBuffer[0];
    }

    /** The listener is told, on a reader's thread, if they turn out to have been changed. */
    public void whenDamaged(Runnable listener) {
        onDamage = listener;
    }

    LongBuffer page(int number) {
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
