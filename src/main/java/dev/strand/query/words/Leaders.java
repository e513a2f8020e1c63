package dev.strand.query.words;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Picks the highest of some scores without sorting them, and however close together they lie. The scores are not
 * negative, so they order as their bits do.
 */
final class Leaders {

    private static final int BAND_BITS = 5;

    private Leaders() {}

    /** The ascending indexes of the highest {@code count} of the first {@code size} scores, or of a few more. */
    static int[] among(float[] scores, int size, int count) {
        if (count >= size) {
            return IntStream.range(0, size).toArray();
        }
        // Of that many stretches each has a highest score, so no leader is below the lowest of those.
        int highest = 0;
        int floor = Integer.MAX_VALUE;
        for (long stretch = 0; stretch < count; stretch++) {
            int peak = peakOf(scores, (int) (stretch * size / count), (int) ((stretch + 1) * size / count));
            highest = Math.max(highest, peak);
            floor = Math.min(floor, peak);
        }
        int[] indexes = new int[size + 1];
        int found = 0;
        for (int i = 0; i < size; i++) {
            indexes[found] = i;
            found += (floor - 1 - bitsOf(scores[i])) >>> 31;
        }
        return Arrays.copyOf(indexes, keepHighest(scores, indexes, found, count, floor, highest));
    }

    /** Sorts some scores into bands between their bounds, and keeps as many of those as it takes. */
    private static int keepHighest(float[] scores, int[] indexes, int size, int count, int floor, int highest) {
        int shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(highest - floor) - BAND_BITS);
        int[] inBand = new int[1 << BAND_BITS];
        for (int i = 0; i < size; i++) {
            inBand[(highest - bitsOf(scores[indexes[i]])) >>> shift]++;
        }
        int bands = 0;
        for (int taken = 0; taken < count; bands++) {
            taken += inBand[bands];
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int index = indexes[i];
            indexes[kept] = index;
            kept += (((highest - bitsOf(scores[index])) >>> shift) - bands) >>> 31;
        }
        return kept;
    }

    private static int peakOf(float[] scores, int from, int to) {
        int peak = 0;
        for (int i = from; i < to; i++) {
            peak = Math.max(peak, bitsOf(scores[i]));
        }
        return peak;
    }

    private static int bitsOf(float score) {
        return Float.floatToRawIntBits(score);
    }
}
