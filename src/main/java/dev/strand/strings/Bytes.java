package dev.strand.strings;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes at a time, at any alignment. The byte at the lowest index is the least significant. */
final class Bytes {

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    static long longAt(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    static void setLongAt(byte[] bytes, int at, long value) {
        LONGS.set(bytes, at, value);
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
