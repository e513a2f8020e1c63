package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * An immutable array of non-negative ints that is small where neighbours are close, as in sorted lists. Each run of 64
 * stores its least value, and the differences from that in as many bits as they need. Any value is two reads away.
 */
public final class CompactInts {

    private static final int RUN_SHIFT = 6;

    @Internal
    public static final int RUN = 1 << RUN_SHIFT;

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
        read(from, to, values);
        return values;
    }

    /** The same, into the start of an array. */
    @Internal
    public void read(int from, int to, int[] values) {
        if (to > from) {
            Bytes.fetch(bits, byteOf(from), byteOf(to - 1), values);
        }
        for (int index = from, end; index < to; index = end) {
            long header = runs[index >>> RUN_SHIFT];
            int width = width(header);
            end = Math.min(to, (index | (RUN - 1)) + 1);
            int firstBit = (index & (RUN - 1)) * width;
            Bytes.unpack(bits, start(header), firstBit, width, least(header), values, index - from, end - from);
        }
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

    /** For each of the first {@code count} of ascending values, how far into an ascending range it is, or -1. */
    @Internal
    public void find(int from, int to, int[] wanted, int count, int[] found) {
        int[] starts = new int[count];
        int[] ends = new int[count];
        int touched = from == to ? 0 : findRuns(from, to, wanted, starts, ends);
        // This only fetches the runs, with no branch in the way of the next miss.
        for (int run = 0; run < touched; run++) {
            long header = runs[starts[run] >>> RUN_SHIFT];
            int length = width(header) * Long.BYTES;
            found[run] = bits[start(header) + length / 4] + bits[start(header) + length * 3 / 4];
        }
        Arrays.fill(found, 0, count, -1);
        for (int run = 0, i = 0; run < touched; run++) {
            int end = Math.min(to, (starts[run] | (RUN - 1)) + 1);
            // Wanted values come in bursts, and one search settles all up to the next value here.
            for (int at = starts[run]; i < ends[run]; ) {
                at = lowerBoundInRun(at, end, wanted[i]);
                int value = at < end ? get(at) : Integer.MAX_VALUE;
                for (; i < ends[run] && wanted[i] <= value; i++) {
                    found[i] = wanted[i] == value ? at - from : -1;
                }
            }
        }
    }

    /**
     * Lists the runs that may hold some wanted values, by their headers alone, and returns their number.
     *
     * @param starts where each starts in the range, with room for one for each wanted value
     * @param ends where its wanted values end
     */
    private int findRuns(int from, int to, int[] wanted, int[] starts, int[] ends) {
        // The last run may go on past the range, so its least value says nothing.
        int tail = Math.max(from, (to - 1) & -RUN);
        int firstOfTail = get(tail);
        int touched = 0;
        for (int i = 0, start = from; i < starts.length; touched++) {
            start = wanted[i] >= firstOfTail ? tail : skipRuns(start, tail, wanted[i] + 1);
            int next = (start | (RUN - 1)) + 1;
            int limit =
                    start == tail ? Integer.MAX_VALUE : next == tail ? firstOfTail : least(runs[next >>> RUN_SHIFT]);
            do {
                i++;
            } while (i < starts.length && wanted[i] < limit);
            starts[touched] = start;
            ends[touched] = i;
        }
        return touched;
    }

    /** In an ascending range of one run, the first index with at least the target, or {@code to}. */
    private int lowerBoundInRun(int from, int to, int target) {
        long header = runs[from >>> RUN_SHIFT];
        int width = width(header);
        int mask = mask(header);
        int start = start(header);
        int wanted = target - least(header);
        int below = from & (RUN - 1);
        for (int left = to - from; left > 0; left >>>= 1) {
            int half = (left + 1) >>> 1;
            int bit = (below + half - 1) * width;
            below += half & ((((int) (Bytes.longAt(bits, start + (bit >>> 3)) >>> (bit & 7)) & mask) - wanted) >> 31);
        }
        return (from & -RUN) + below;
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

    /** In an ascending range, an index that all values up to the target come before, and at most two runs of others. */
    @Internal
    public int endOfRunsUpTo(int from, int to, int target) {
        int end = (skipRuns(from, to, target + 1) | (RUN - 1)) + 1;
        return end + RUN > to ? to : end;
    }

    /** Passes over whole runs by their least values, which lie close together and need no unpacking. */
    private int skipRuns(int from, int to, int target) {
        int end = to >>> RUN_SHIFT;
        int run = from >>> RUN_SHIFT;
        // Eight steps at each pace mispredict less, and fetch further ahead, than doubling and halving would.
        int stride = 1;
        for (int steps = 1; run + stride < end && least(runs[run + stride]) < target; steps++) {
            run += stride;
            stride <<= steps % 8 == 0 ? 3 : 0;
        }
        for (stride >>>= 3; stride > 0; stride >>>= 3) {
            while (run + stride < end && least(runs[run + stride]) < target) {
                run += stride;
            }
        }
        return Math.max(from, run << RUN_SHIFT);
    }

    public int size() {
        return size;
    }

    public long memoryBytes() {
        return bits.length + (long) runs.length * Long.BYTES;
    }

    private int byteOf(int index) {
        long header = runs[index >>> RUN_SHIFT];
        return start(header) + (((index & (RUN - 1)) * width(header)) >>> 3);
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
