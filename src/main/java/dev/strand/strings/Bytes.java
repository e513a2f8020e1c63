package dev.strand.strings;

import dev.strand.Internal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes at a time, at any alignment. The byte at the lowest index is the least significant. */
@Internal
public final class Bytes {

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    public static final int CACHE_LINE = 64;

    // The lowest and the highest bit of each of eight bytes.
    public static final long LOW_BITS = 0x0101010101010101L;
    public static final long HIGH_BITS = LOW_BITS << 7;

    private Bytes() {}

    public static long longAt(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    public static void setLongAt(byte[] bytes, int at, long value) {
        LONGS.set(bytes, at, value);
    }

    /** Eight bytes, padded if need be, as a number whose signed order is their unsigned order. */
    static long head(byte[] bytes, int from, int padding) {
        long head = 0;
        for (int at = from; at < from + Long.BYTES; at++) {
            head = (head << Byte.SIZE) | (at < bytes.length ? bytes[at] & 0xFF : padding);
        }
        return head ^ Long.MIN_VALUE;
    }

    /**
     * Brings a range into the cache. A loop that unpacks it does so much for each line that it would wait for one after
     * the other. What is read goes to the first of some values that are yet to be written, so that it is not left out.
     */
    static void fetch(byte[] bytes, int from, int to, int[] unwritten) {
        if (to - from > CACHE_LINE) {
            int seen = bytes[to];
            for (int at = from; at < to; at += CACHE_LINE) {
                seen += bytes[at];
            }
            unwritten[0] = seen;
        }
    }

    /** One of the values that {@link #pack} wrote from {@code start} on. */
    static int valueAt(byte[] source, int start, int index, int width) {
        int bit = index * width;
        return (int) (longAt(source, start + (bit >>> 3)) >>> (bit & 7)) & ((1 << width) - 1);
    }

    /** Undoes {@link #pack} from a bit after {@code start} on, into a range of values. */
    static void unpack(byte[] source, int start, int firstBit, int width, int base, int[] values, int from, int to) {
        int mask = (1 << width) - 1;
        long bit = firstBit;
        int i = from;
        // One read has 57 bits at least.
        for (; i + 2 < to && width <= 19; i += 3, bit += 3L * width) {
            long three = longAt(source, start + (int) (bit >>> 3)) >>> (bit & 7);
            values[i] = base + ((int) three & mask);
            values[i + 1] = base + ((int) (three >>> width) & mask);
            values[i + 2] = base + ((int) (three >>> (2 * width)) & mask);
        }
        for (; i < to; i++, bit += width) {
            values[i] = base + ((int) (longAt(source, start + (int) (bit >>> 3)) >>> (bit & 7)) & mask);
        }
    }

    /** Writes values less a base, in {@code width} bits each. The target needs eight bytes to spare. */
    static void pack(int[] values, int from, int to, int base, int width, byte[] target, int start) {
        long pending = 0;
        int pendingBits = 0;
        for (int i = from, at = start; i < to; i++) {
            pending |= (long) (values[i] - base) << pendingBits;
            pendingBits += width;
            setLongAt(target, at, pending);
            at += pendingBits >>> 3;
            pending >>>= pendingBits & ~7;
            pendingBits &= 7;
        }
    }
}
