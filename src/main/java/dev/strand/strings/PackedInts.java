package dev.strand.strings;

import static dev.strand.strings.PagedInts.PAGE;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link PagedInts} made immutable, each in just as many bits as the largest may need. None is negative.
 *
 * <p>They start in the heap, and may move to a mapped file. Anyone can change a file, so each block of 64 ends with a
 * checksum, and is copied and checked before a value of it is believed. After one failure they are lost for good.
 */
final class PackedInts {

    private static final int BLOCK_SHIFT = 6;
    private static final int BLOCK = 1 << BLOCK_SHIFT;
    private static final int BLOCKS_A_PAGE = PAGE / BLOCK;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** What it takes to read the blocks. */
    record Shape(int width, int size, long salt) {

        static Shape read(BinaryInput in) throws IOException {
            return new Shape(in.readInt(), in.readInt(), in.readLong());
        }

        void writeTo(BinaryOutput out) throws IOException {
            out.writeInt(width);
            out.writeInt(size);
            out.writeLong(salt);
        }
    }

    private final int width;
    private final int size;

    /** Starts every checksum, so that a block of another array does not pass. */
    private final long salt;

    private final PackedPages pages;

    /** Packs the first {@code size} values, which are all below {@code bound}, and frees their pages as it goes. */
    PackedInts(PagedInts values, int size, int bound, long salt) {
        this.width = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, bound - 1));
        this.size = size;
        this.salt = salt;
        LongBuffer[] packed = new LongBuffer[PagedInts.pagesFor(size)];
        Arrays.setAll(packed, page -> pack(values.take(page), page));
        this.pages = new PackedPages(packed);
    }

    /** Reads the blocks, which are mapped if the input is a file. */
    PackedInts(Shape shape, BinaryInput in) throws IOException {
        this.width = shape.width;
        this.size = shape.size;
        this.salt = shape.salt;
        this.pages = new PackedPages(in.mapLongs(blocksFor(size) * (width + 1)), BLOCKS_A_PAGE * (width + 1));
    }

    Shape shape() {
        return new Shape(width, size, salt);
    }

    void writeBlocksTo(BinaryOutput out) throws IOException {
        Reader reader = new Reader();
        for (int block = 0; block < blocksFor(size); block++) {
            reader.load(block);
            for (long bits : reader.bits) {
                out.writeLong(bits);
            }
        }
    }

    Residence residence() {
        return new Residence(pages);
    }

    int size() {
        return size;
    }

    private LongBuffer pack(int[] values, int page) {
        int count = Math.min(PAGE, size - page * PAGE);
        long[] packed = new long[blocksFor(count) * (width + 1)];
        for (int block = 0, start = 0; start < packed.length; block++, start += width + 1) {
            for (int i = block * BLOCK, bit = 0; i < Math.min(count, (block + 1) * BLOCK); i++, bit += width) {
                packed[start + (bit >>> 6)] |= (long) values[i] << bit;
                packed[start + (bit >>> 6) + 1] |= (long) values[i] >>> 1 >>> ~bit;
            }
            packed[start + width] = checksum(packed, start, page * BLOCKS_A_PAGE + block);
        }
        return LongBuffer.wrap(packed);
    }

    /** Each step can be undone, so a change to any one long always shows. */
    private long checksum(long[] bits, int start, int block) {
        long sum = (salt + block) * GOLDEN_RATIO + 1;
        for (int i = start; i < start + width; i++) {
            sum = Long.rotateLeft((sum ^ bits[i]) * GOLDEN_RATIO, 29);
        }
        return sum;
    }

    private static int blocksFor(int values) {
        return (values + BLOCK - 1) >>> BLOCK_SHIFT;
    }

    /** For one thread. It keeps the block that it last read, and throws {@link SuffixesLost} for one that is bad. */
    final class Reader {

        private final long[] bits = new long[width + 1];
        private int loaded = -1;

        @SuppressWarnings("UnusedVariable") // Only its making matters.
        private byte @Nullable [][] bait;

        int get(int index) {
            if (index >>> BLOCK_SHIFT != loaded) {
                load(index >>> BLOCK_SHIFT);
            }
            return (int) (bitsFrom((index & (BLOCK - 1)) * width) & ((1L << width) - 1));
        }

        int[] toArray(int from, int to) {
            int[] values = new int[to - from];
            long mask = (1L << width) - 1;
            for (int index = from, end; index < to; index = end) {
                load(index >>> BLOCK_SHIFT);
                end = Math.min(to, (index | (BLOCK - 1)) + 1);
                for (int i = index - from, bit = (index & (BLOCK - 1)) * width; i < end - from; i++, bit += width) {
                    values[i] = (int) (bitsFrom(bit) & mask);
                }
            }
            return values;
        }

        private long bitsFrom(int bit) {
            return (bits[bit >>> 6] >>> bit) | (bits[(bit >>> 6) + 1] << 1 << ~bit);
        }

        private void load(int block) {
            if (!copy(block)) {
                throw pages.damaged();
            }
            loaded = block;
        }

        /** Says whether the block is sound. */
        private boolean copy(int block) {
            LongBuffer page = pages.get(block / BLOCKS_A_PAGE);
            try {
                page.get(block % BLOCKS_A_PAGE * (width + 1), bits);
                if (bits[width] == checksum(bits, 0, block)) {
                    return true;
                }
                // The JVM reports a read past the end of a file late, when the thread next calls into its runtime.
                // Making an array of arrays is always such a call, so the error comes here and not in some other code.
                bait = new byte[width][0];
                return false;
            } catch (InternalError cutShort) {
                return false;
            }
        }
    }
}
