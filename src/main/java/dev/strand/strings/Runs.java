package dev.strand.strings;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/**
 * How {@link CompactInts} and {@link SortedLists} pack their values, in runs of 64. Each run has a <i>header</i>, a
 * long with, from the top: whether it is <i>coded</i> as {@link EliasFano} says, its least value, where its bits
 * start, in longs, and their width. Where a method takes one header, indexes count within that run.
 */
abstract class Runs {

    static final int RUN_SHIFT = 6;
    static final int RUN_SIZE = 1 << RUN_SHIFT;

    private static final int WIDTH_BITS = 5;

    final long[] headers;
    final byte[] bits;
    private final int size;

    /** Takes the first {@code size} values. */
    Runs(int[] values, int size, boolean mayCode) {
        this.size = size;
        this.headers = headersOf(values, size, mayCode);
        this.bits = pack(headers, values, size);
    }

    Runs(BinaryInput in) throws IOException {
        this.size = in.readInt();
        this.headers = in.readLongs();
        this.bits = in.readBytes();
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(size);
        out.write(headers);
        out.write(bits);
    }

    public int size() {
        return size;
    }

    public long memoryBytes() {
        return bits.length + (long) headers.length * Long.BYTES;
    }

    /** A range, at half the cost of getting each value. */
    public int[] toArray(int from, int to) {
        int[] values = new int[to - from];
        unpack(from, to, values);
        return values;
    }

    private static long[] headersOf(int[] values, int size, boolean mayCode) {
        long[] headers = new long[(size + RUN_SIZE - 1) >>> RUN_SHIFT];
        long longs = 0;
        for (int run = 0; run < headers.length; run++) {
            int from = run * RUN_SIZE;
            int least = values[from];
            int most = least;
            int rises = 0;
            for (int i = from + 1; i < Math.min(size, from + RUN_SIZE); i++) {
                least = Math.min(least, values[i]);
                most = Math.max(most, values[i]);
                rises += values[i] > values[i - 1] ? 1 : 0;
            }
            int width = Integer.SIZE - Integer.numberOfLeadingZeros(most - least);
            long coding =
                    mayCode && rises == RUN_SIZE - 1 ? Long.MIN_VALUE | (width - EliasFano.HIGH_PART_BITS) : width;
            headers[run] = coding | ((long) least << Integer.SIZE) | (longs << WIDTH_BITS);
            longs += length(headers[run]) / Long.BYTES;
        }
        return headers;
    }

    private static byte[] pack(long[] headers, int[] values, int size) {
        long bytes = Long.BYTES;
        for (long header : headers) {
            bytes += length(header);
        }
        byte[] bits = new byte[Math.toIntExact(bytes)];
        for (int from = 0; from < size; from += RUN_SIZE) {
            long header = headers[from >>> RUN_SHIFT];
            if (isCoded(header)) {
                EliasFano.pack(values, from, width(header), bits, start(header));
            } else {
                int to = Math.min(size, from + RUN_SIZE);
                Bytes.pack(values, from, to, least(header), width(header), bits, start(header));
            }
        }
        return bits;
    }

    /** A range, into the start of an array. */
    final void unpack(int from, int to, int[] values) {
        if (to > from) {
            Bytes.fetch(bits, nearValue(from), nearValue(to - 1), values);
        }
        for (int at = from, end; at < to; at = end) {
            long header = headers[at >>> RUN_SHIFT];
            int width = width(header);
            int index = at & (RUN_SIZE - 1);
            end = Math.min(to, at - index + RUN_SIZE);
            if (isCoded(header)) {
                EliasFano.unpack(bits, start(header), index, width, least(header), values, at - from, end - from);
            } else {
                Bytes.unpack(bits, start(header), index * width, width, least(header), values, at - from, end - from);
            }
        }
    }

    /** In an ascending range, passes over whole runs below the target by their headers, which lie close together. */
    final int skip(int from, int to, int target) {
        int end = to >>> RUN_SHIFT;
        int run = from >>> RUN_SHIFT;
        // Eight steps at each pace mispredict less, and fetch further ahead, than doubling and halving would.
        int stride = 1;
        for (int steps = 1; run + stride < end && least(headers[run + stride]) < target; steps++) {
            run += stride;
            stride <<= steps % 8 == 0 ? 3 : 0;
        }
        for (stride >>>= 3; stride > 0; stride >>>= 3) {
            while (run + stride < end && least(headers[run + stride]) < target) {
                run += stride;
            }
        }
        return Math.max(from, run << RUN_SHIFT);
    }

    final int plainValue(long header, int index) {
        return least(header) + Bytes.valueAt(bits, start(header), index, width(header));
    }

    final int codedValue(long header, int index) {
        return least(header) + EliasFano.offsetAt(bits, start(header), width(header), index);
    }

    /** In an ascending range, the first index with at least the target, or {@code to}. */
    final int lowerBound(long header, int from, int to, int target) {
        int wanted = Math.max(0, target - least(header));
        if (isCoded(header)) {
            int found = EliasFano.search(bits, start(header), width(header), wanted);
            return Math.max(from, Math.min(to, found < 0 ? ~found : found));
        }
        int below = from;
        for (int left = to - from; left > 0; left >>>= 1) {
            int half = (left + 1) >>> 1;
            below += half & ((Bytes.valueAt(bits, start(header), below + half - 1, width(header)) - wanted) >> 31);
        }
        return below;
    }

    /** In a run that is coded, the index of a value, or a negative number. */
    final int indexOf(long header, int value) {
        return value < least(header) ? -1 : EliasFano.search(bits, start(header), width(header), value - least(header));
    }

    static boolean isCoded(long header) {
        return header < 0;
    }

    static int least(long header) {
        return (int) (header >>> Integer.SIZE) & Integer.MAX_VALUE;
    }

    /** No value is higher. */
    static int most(long header) {
        long range = 1L << (width(header) + (isCoded(header) ? EliasFano.HIGH_PART_BITS : 0));
        return (int) Math.min(Integer.MAX_VALUE, least(header) + range - 1);
    }

    /** In bytes, as is the length. */
    static int start(long header) {
        return ((int) header >>> WIDTH_BITS) * Long.BYTES;
    }

    static int length(long header) {
        return width(header) * Long.BYTES + (isCoded(header) ? EliasFano.HIGH_PARTS_BYTES : 0);
    }

    /** About which byte it is in. */
    private int nearValue(int index) {
        long header = headers[index >>> RUN_SHIFT];
        return start(header) + (((index & (RUN_SIZE - 1)) * length(header)) >>> RUN_SHIFT);
    }

    private static int width(long header) {
        return (int) header & ((1 << WIDTH_BITS) - 1);
    }
}
