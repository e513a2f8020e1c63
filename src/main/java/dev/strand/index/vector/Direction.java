package dev.strand.index.vector;

import dev.strand.Internal;
import java.util.List;

/**
 * A vector without its length, rounded to a byte for each dimension. That moves a cosine by about a thousandth.
 *
 * @param scale one over the length of the bytes, or zero if all are zero
 */
@Internal
public record Direction(byte[] bytes, float scale) {

    public static Direction of(byte[] bytes) {
        int square = dot(bytes, bytes, 0);
        return new Direction(bytes, square == 0 ? 0 : (float) (1 / Math.sqrt(square)));
    }

    /** Takes finite numbers. */
    public static Direction of(float[] vector) {
        double largest = Double.MIN_NORMAL;
        for (float value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        byte[] bytes = new byte[vector.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Math.round(vector[i] / largest * Byte.MAX_VALUE);
        }
        return of(bytes);
    }

    /** Takes at least one. */
    public static Direction meanOf(List<Direction> all) {
        float[] sum = new float[all.get(0).bytes.length];
        for (Direction one : all) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += one.bytes[i] * one.scale;
            }
        }
        return of(sum);
    }

    /** A bit for each dimension that is positive. Vectors at a small angle differ in few of them. */
    long[] code() {
        long[] code = new long[wordsOf(bytes.length)];
        for (int i = 0; i < bytes.length; i++) {
            code[i / Long.SIZE] |= bytes[i] > 0 ? 1L << i : 0;
        }
        return code;
    }

    static int wordsOf(int dimensions) {
        return (dimensions + Long.SIZE - 1) / Long.SIZE;
    }

    static int dot(byte[] whole, byte[] within, int from) {
        int sum = 0;
        for (int i = 0; i < whole.length; i++) {
            sum += whole[i] * within[from + i];
        }
        return sum;
    }
}
