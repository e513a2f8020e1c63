package dev.strand.strings;

/**
 * How {@link CompactInts} and {@link SortedLists} pack their values, in runs of 64. Each run has a <i>header</i>, a
 * long with, from the top: whether it is <i>coded</i> as {@link EliasFano} says, its least value, where its bits
 * start, in longs, and their width. Where a method takes one header, indexes count within that run.
 */
final class Runs {

    static final int SHIFT = 6;
    static final int SIZE = 1 << SHIFT;

    private static final int WIDTH_BITS = 5;

    private Runs() {}

    /** For the first {@code size} values. */
    static long[] headersOf(int[] values, int size, boolean mayCode) {
        long[] headers = new long[(size + SIZE - 1) >>> SHIFT];
        long longs = 0;
        for (int run = 0; run < headers.length; run++) {
            int from = run * SIZE;
            int least = values[from];
            int most = least;
            int rises = 0;
            for (int i = from + 1; i < Math.min(size, from + SIZE); i++) {
                least = Math.min(least, values[i]);
                most = Math.max(most, values[i]);
                rises += values[i] > values[i - 1] ? 1 : 0;
            }
            int width = Integer.SIZE - Integer.numberOfLeadingZeros(most - least);
            long coding = mayCode && rises == SIZE - 1 ? Long.MIN_VALUE | (width - EliasFano.HIGH_PART_BITS) : width;
            headers[run] = coding | ((long) least << Integer.SIZE) | (longs << WIDTH_BITS);
            longs += length(headers[run]) / Long.BYTES;
        }
        return headers;
    }

    static byte[] pack(long[] headers, int[] values, int size) {
        long bytes = Long.BYTES;
        for (long header : headers) {
            bytes += length(header);
        }
        byte[] bits = new byte[Math.toIntExact(bytes)];
        for (int from = 0; from < size; from += SIZE) {
            long header = headers[from >>> SHIFT];
            if (isCoded(header)) {
                EliasFano.pack(values, from, width(header), bits, start(header));
            } else {
                int to = Math.min(size, from + SIZE);
                Bytes.pack(values, from, to, least(header), width(header), bits, start(header));
            }
        }
        return bits;
    }

    /** A range, into the start of an array. */
    static void unpack(long[] headers, byte[] bits, int from, int to, int[] values) {
        if (to > from) {
            Bytes.fetch(bits, nearValue(headers, from), nearValue(headers, to - 1), values);
        }
        for (int at = from, end; at < to; at = end) {
            long header = headers[at >>> SHIFT];
            int width = width(header);
            int index = at & (SIZE - 1);
            end = Math.min(to, at - index + SIZE);
            if (isCoded(header)) {
                EliasFano.unpack(bits, start(header), index, width, least(header), values, at - from, end - from);
            } else {
                Bytes.unpack(bits, start(header), index * width, width, least(header), values, at - from, end - from);
            }
        }
    }

    /** In an ascending range, passes over whole runs below the target by their headers, which lie close together. */
    static int skip(long[] headers, int from, int to, int target) {
        int end = to >>> SHIFT;
        int run = from >>> SHIFT;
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
        return Math.max(from, run << SHIFT);
    }

    /** Of a run that is not coded. */
    static int get(long header, byte[] bits, int index) {
        return least(header) + Bytes.valueAt(bits, start(header), index, width(header));
    }

    static int getCoded(long header, byte[] bits, int index) {
        return least(header) + EliasFano.offsetAt(bits, start(header), width(header), index);
    }

    /** In an ascending range, the first index with at least the target, or {@code to}. */
    static int lowerBound(long header, byte[] bits, int from, int to, int target) {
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
    static int indexOf(long header, byte[] bits, int value) {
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
    private static int nearValue(long[] headers, int index) {
        long header = headers[index >>> SHIFT];
        return start(header) + (((index & (SIZE - 1)) * length(header)) >>> SHIFT);
    }

    private static int width(long header) {
        return (int) header & ((1 << WIDTH_BITS) - 1);
    }
}
