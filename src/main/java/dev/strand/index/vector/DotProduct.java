package dev.strand.index.vector;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Multiplies one vector of bytes with others, two dimensions in each multiplication. Of {@code a + (b << 32)} times
 * {@code d + (c << 32)}, the upper half is {@code a * c + b * d}. It takes two thirds of the plain loop's time.
 */
final class DotProduct {

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long TWO_BYTES = 0xFF_0000_00FFL;

    /** It adds 128 to each byte, which makes them unsigned. */
    private static final long SIGNS = 0x8080_8080_8080_8080L;

    private final byte[] vector;
    private final long[] pairs;
    private final int surplus;

    DotProduct(byte[] vector) {
        this.vector = vector;
        this.pairs = new long[vector.length / Long.BYTES * 4];
        Arrays.setAll(pairs, i -> vector[i / 4 * 8 + i % 4 + 4] + ((long) vector[i / 4 * 8 + i % 4] << Integer.SIZE));
        this.surplus =
                128 * IntStream.range(0, 2 * pairs.length).map(i -> vector[i]).sum();
    }

    int with(byte[] within, int from) {
        long sums = 1L << (Integer.SIZE - 1);
        for (int i = 0; i < pairs.length; i += 4) {
            long eight = (long) LONGS.get(within, from + 2 * i) ^ SIGNS;
            sums += (eight & TWO_BYTES) * pairs[i]
                    + (eight >>> 8 & TWO_BYTES) * pairs[i + 1]
                    + (eight >>> 16 & TWO_BYTES) * pairs[i + 2]
                    + (eight >>> 24 & TWO_BYTES) * pairs[i + 3];
        }
        int sum = (int) (sums >> Integer.SIZE) - surplus;
        for (int i = 2 * pairs.length; i < vector.length; i++) {
            sum += vector[i] * within[from + i];
        }
        return sum;
    }
}
