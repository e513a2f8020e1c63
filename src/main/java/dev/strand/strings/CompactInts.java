package dev.strand.strings;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/**
 * An immutable array of non-negative ints that is small where neighbours are close, as in sorted lists. Each run of 64
 * stores its least value, and the differences from that in as many bits as they need. Any value is two reads away.
 */
public final class CompactInts {

    private final long[] runs;
    private final byte[] bits;
    private final int size;

    /** Takes the first {@code size} values. */
    public CompactInts(int[] values, int size) {
        this.size = size;
        this.runs = Runs.headersOf(values, size, false);
        this.bits = Runs.pack(runs, values, size);
    }

    public CompactInts(int[] values) {
        this(values, values.length);
    }

    public CompactInts(BinaryInput in) throws IOException {
        this.size = in.readInt();
        this.runs = in.readLongs();
        this.bits = in.readBytes();
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(size);
        out.write(runs);
        out.write(bits);
    }

    public int get(int index) {
        return Runs.get(runs[index >>> Runs.SHIFT], bits, index & (Runs.SIZE - 1));
    }

    /** A range, at half the cost of getting each value. */
    public int[] toArray(int from, int to) {
        int[] values = new int[to - from];
        Runs.unpack(runs, bits, from, to, values);
        return values;
    }

    /** In an ascending range, the first index with at least the target, or {@code to}, in O(log distance). */
    public int gallop(int from, int to, int target) {
        int low = Runs.skip(runs, from, to, target);
        int high = low;
        for (int step = 1; high < to && get(high) < target; step *= 2) {
            low = high + 1;
            high += step;
        }
        high = Math.min(high, to);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle) < target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public int size() {
        return size;
    }

    public long memoryBytes() {
        return bits.length + (long) runs.length * Long.BYTES;
    }
}
