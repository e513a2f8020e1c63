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
        int square = 0;
        for (byte value : bytes) {
            square += value * value;
        }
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
}
