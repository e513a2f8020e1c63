package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * An immutable array of non-negative ints that is small where neighbours are close, as in sorted lists. Each run of 64
 * stores its least value, and the differences from that in as many bits as they need. Any value is two reads away.
 */
public final class CompactInts {

    private static final int RUN_SHIFT = 6;
    private static final int RUN = 1 << RUN_SHIFT;
    private static final int WIDTH_BITS = 5;
    private static final int RUNS_AT_ONCE = 16;

    /** For each run: its least value, then where its bits start, in longs, then their width. */
    private final long[] runs;

    private final byte[] bits;
    private final int size;

    /** Takes the first {@code size} values. */
    public CompactInts(int[] values, int size) {
        this.size = size;
        this.runs = new long[(size + RUN - 1) >>> RUN_SHIFT];
        long longs = 0;
        for (int run = 0; run < runs.length; run++) {
            int least = Integer.MAX_VALUE;
            int most = 0;
            for (int i = run * RUN; i < Math.min(size, (run + 1) * RUN); i++) {
                least = Math.min(least, values[i]);
                most = Math.max(most, values[i]);
            }
            int width = Integer.SIZE - Integer.numberOfLeadingZeros(most - least);
            runs[run] = ((long) least << Integer.SIZE) | (longs << WIDTH_BITS) | width;
            longs += width;
        }
        this.bits = new byte[Math.toIntExact((longs + 1) * Long.BYTES)];
        for (int run = 0; run < runs.length; run++) {
            long header = runs[run];
            Bytes.pack(
                    values,
                    run * RUN,
                    Math.min(size, (run + 1) * RUN),
                    least(header),
                    width(header),
                    bits,
                    start(header));
        }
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
        long header = runs[index >>> RUN_SHIFT];
        int bit = (index & (RUN - 1)) * width(header);
        return least(header) + ((int) (Bytes.longAt(bits, start(header) + (bit >>> 3)) >>> (bit & 7)) & mask(header));
    }

    /** A range, at half the cost of getting each value. */
    public int[] toArray(int from, int to) {
        int[] values = new int[to - from];
        for (int index = from; index < to; ) {
            long header = runs[index >>> RUN_SHIFT];
            int width = width(header);
            int end = Math.min(to, (index | (RUN - 1)) + 1);
            int least = least(header);
            int mask = mask(header);
            int start = start(header);
            int bit = (index & (RUN - 1)) * width;
            // One read has 57 bits at least, and so two values unless they are wider than any that is likely.
            for (; index + 1 < end && width <= 28; index += 2, bit += 2 * width) {
                long two = Bytes.longAt(bits, start + (bit >>> 3)) >>> (bit & 7);
                values[index - from] = least + ((int) two & mask);
                values[index - from + 1] = least + ((int) (two >>> width) & mask);
            }
            for (; index < end; index++, bit += width) {
                values[index - from] = least + ((int) (Bytes.longAt(bits, start + (bit >>> 3)) >>> (bit & 7)) & mask);
            }
        }
        return values;
    }

    /** Told the least value of a run, and a number that none exceeds. */
    @Internal
    public interface RunFilter {
        boolean wants(int least, int most);
    }

    /** Visits the values of a range some at a time, but passes over the runs that the filter does not want. */
    @Internal
    public void forEachWanted(int from, int to, RunFilter filter, Consumer<int[]> visitor) {
        int start = from;
        for (int index = from, end; index < to; index = end) {
            long header = runs[index >>> RUN_SHIFT];
            end = Math.min(to, (index | (RUN - 1)) + 1);
            boolean isWanted =
                    filter.wants(least(header), (int) Math.min(Integer.MAX_VALUE, (long) least(header) + mask(header)));
            if (!isWanted || end == to || end - start >= RUNS_AT_ONCE * RUN) {
                int last = isWanted ? end : index;
                if (last > start) {
                    visitor.accept(toArray(start, last));
                }
                start = end;
            }
        }
    }

    /** In an ascending range, the first index with at least the target, or {@code to}, in O(log distance). */
    public int gallop(int from, int to, int target) {
        int low = skipRuns(from, to, target);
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

    /** Passes over whole runs by their least values, which lie close together and need no unpacking. */
    private int skipRuns(int from, int to, int target) {
        int end = to >>> RUN_SHIFT;
        int low = from >>> RUN_SHIFT;
        int high = low + 1;
        for (int step = 1; high < end && least(runs[high]) < target; step *= 2) {
            low = high;
            high += step;
        }
        for (high = Math.min(high, end); low + 1 < high; ) {
            int middle = (low + high) >>> 1;
            boolean isBelow = least(runs[middle]) < target;
            low = isBelow ? middle : low;
            high = isBelow ? high : middle;
        }
        return Math.max(from, low << RUN_SHIFT);
    }

    public int size() {
        return size;
    }

    public long memoryBytes() {
        return bits.length + (long) runs.length * Long.BYTES;
    }

    private static int least(long header) {
        return (int) (header >>> Integer.SIZE);
    }

    private static int start(long header) {
        return ((int) header >>> WIDTH_BITS) * Long.BYTES;
    }

    private static int width(long header) {
        return (int) header & ((1 << WIDTH_BITS) - 1);
    }

    private static int mask(long header) {
        return (1 << width(header)) - 1;
    }
}
