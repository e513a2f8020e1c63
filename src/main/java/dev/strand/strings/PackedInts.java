package dev.strand.strings;

import static dev.strand.strings.PagedInts.PAGE;
import static dev.strand.strings.PagedInts.PAGE_SHIFT;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/** {@link PagedInts} made immutable, each in just as many bits as the largest may need. None is negative. */
final class PackedInts {

    /** An array's header, its place in the list of pages, and the bytes to spare for reading eight at a time. */
    private static final int PAGE_OVERHEAD = 16 + 4 + Long.BYTES;

    private final int width;
    private final int size;
    private final byte[][] pages;

    /** Packs the first {@code size} values, which are all below {@code bound}. */
    PackedInts(PagedInts values, int size, int bound) {
        this.width = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, bound - 1));
        this.size = size;
        this.pages = new byte[PagedInts.pagesFor(size)][];
        for (int page = 0; page < pages.length; page++) {
            int count = Math.min(PAGE, size - page * PAGE);
            pages[page] = new byte[count * width / Byte.SIZE + Long.BYTES];
            Bytes.pack(values.page(page), 0, count, 0, width, pages[page], 0);
        }
    }

    PackedInts(BinaryInput in) throws IOException {
        this.width = in.readInt();
        this.size = in.readInt();
        this.pages = new byte[PagedInts.pagesFor(size)][];
        for (int page = 0; page < pages.length; page++) {
            pages[page] = in.readBytes();
        }
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(width);
        out.writeInt(size);
        for (byte[] page : pages) {
            out.write(page);
        }
    }

    int get(int index) {
        int bit = (index & (PAGE - 1)) * width;
        return (int) ((Bytes.longAt(pages[index >>> PAGE_SHIFT], bit >>> 3) >>> (bit & 7)) & ((1L << width) - 1));
    }

    int size() {
        return size;
    }

    long memoryBytes() {
        return (long) size * width / Byte.SIZE + (long) pages.length * PAGE_OVERHEAD;
    }
}
