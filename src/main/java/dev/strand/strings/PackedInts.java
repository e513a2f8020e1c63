package dev.strand.strings;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/** An immutable array of non-negative ints, each in just as many bits as the largest may need. */
final class PackedInts {

    private final byte[] bytes;
    private final int width;
    private final int size;

    /** Packs the first {@code size} values, which are all below {@code bound}. */
    PackedInts(int[] values, int size, int bound) {
        this.size = size;
        this.width = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, bound - 1));
        this.bytes = new byte[Math.toIntExact((long) size * width / Byte.SIZE + Long.BYTES)];
        Bytes.pack(values, 0, size, 0, width, bytes, 0);
    }

    PackedInts(BinaryInput in) throws IOException {
        this.bytes = in.readBytes();
        this.width = in.readInt();
        this.size = in.readInt();
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(bytes);
        out.writeInt(width);
        out.writeInt(size);
    }

    int get(int index) {
        long bit = (long) index * width;
        return (int) ((Bytes.longAt(bytes, (int) (bit >>> 3)) >>> (bit & 7)) & ((1L << width) - 1));
    }

    int size() {
        return size;
    }

    long memoryBytes() {
        return bytes.length;
    }
}
