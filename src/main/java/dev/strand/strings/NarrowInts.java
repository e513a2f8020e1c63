package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/**
 * An immutable array of non-negative ints, each in as many bits as the largest needs. Any value is one read away, where
 * {@link CompactInts} takes two, so it suits values that are in no order and are read here and there.
 */
@Internal
public final class NarrowInts {

    private final int width;
    private final byte[] bits;

    /** Takes the first {@code size} values. */
    public NarrowInts(int[] values, int size) {
        int all = 0;
        for (int i = 0; i < size; i++) {
            all |= values[i];
        }
        this.width = Integer.SIZE - Integer.numberOfLeadingZeros(all);
        this.bits = new byte[Math.toIntExact((long) size * width / Byte.SIZE + Long.BYTES + 1)];
        Bytes.pack(values, 0, size, 0, width, bits, 0);
    }

    public NarrowInts(BinaryInput in) throws IOException {
        this.width = in.readInt();
        this.bits = in.readBytes();
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(width);
        out.write(bits);
    }

    public int get(int index) {
        long bit = (long) index * width;
        return (int) (Bytes.longAt(bits, (int) (bit >>> 3)) >>> (bit & 7)) & ((1 << width) - 1);
    }

    public int[] toArray(int from, int to) {
        int[] values = new int[to - from];
        long bit = (long) from * width;
        Bytes.fetch(bits, (int) (bit >>> 3), (int) (((long) to * width) >>> 3), values);
        Bytes.unpack(bits, (int) (bit >>> 3), (int) bit & 7, width, 0, values, 0, values.length);
        return values;
    }

    public long memoryBytes() {
        return bits.length;
    }
}
