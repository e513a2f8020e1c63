package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/** An immutable array of non-negative ints of which nearly all fit in a byte. The others are listed, and searched. */
@Internal
public final class SmallInts {

    private static final int LARGE = 0xFF;

    private final byte[] bytes;
    private final CompactInts largeIndexes;
    private final CompactInts largeValues;

    /** Takes the first {@code size} values. */
    public SmallInts(int[] values, int size) {
        IntArrayList indexes = new IntArrayList();
        IntArrayList large = new IntArrayList();
        bytes = new byte[size];
        for (int i = 0; i < size; i++) {
            bytes[i] = (byte) Math.min(LARGE, values[i]);
            if (values[i] >= LARGE) {
                indexes.add(i);
                large.add(values[i]);
            }
        }
        largeIndexes = new CompactInts(indexes.elements(), indexes.size());
        largeValues = new CompactInts(large.elements(), large.size());
    }

    public SmallInts(BinaryInput in) throws IOException {
        bytes = in.readBytes();
        largeIndexes = new CompactInts(in);
        largeValues = new CompactInts(in);
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.write(bytes);
        largeIndexes.writeTo(out);
        largeValues.writeTo(out);
    }

    public int get(int index) {
        int small = bytes[index] & 0xFF;
        return small != LARGE ? small : largeValues.get(largeIndexes.gallop(0, largeIndexes.size(), index));
    }

    public long memoryBytes() {
        return bytes.length + largeIndexes.memoryBytes() + largeValues.memoryBytes();
    }
}
