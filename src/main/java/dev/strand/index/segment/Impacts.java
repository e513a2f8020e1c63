package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * How high a frequent term's frequency is in each document, in three bits: level zero if it is absent, and else one of
 * seven that narrow towards the top, where a page of hits is decided.
 *
 * <p>Each bit of the levels is a bit set of its own. So a document's level is three reads with no search, and a loop
 * that the compiler vectorises finds all documents below a level.
 *
 * @param peaks for each level, its highest frequency, ascending
 */
record Impacts(long[] ones, long[] twos, long[] fours, float[] peaks) {

    static final int LEVELS = 8;
    static final int TOP = LEVELS - 1;

    private static final int TOP_LEVEL_SIZE = 16;

    /** Where a level ends is judged from so many frequencies. A poor guess costs time, and changes no result. */
    private static final int SAMPLE = 24;

    /** Takes the first {@code size} of some documents, and their frequencies. */
    static Impacts of(int[] docs, float[] frequencies, int size, int documents) {
        int blocks = (documents + Long.SIZE - 1) >>> DocSet.BLOCK_SHIFT;
        Impacts impacts = new Impacts(new long[blocks], new long[blocks], new long[blocks], peaksOf(frequencies, size));
        for (int i = 0; i < size; i++) {
            long level = impacts.levelOf(frequencies[i]);
            int block = docs[i] >>> DocSet.BLOCK_SHIFT;
            impacts.ones[block] |= (level & 1) << docs[i];
            impacts.twos[block] |= (level >>> 1 & 1) << docs[i];
            impacts.fours[block] |= (level >>> 2) << docs[i];
        }
        return impacts;
    }

    /** All with a frequency of one. */
    static Impacts uniform(long[] docs) {
        float[] peaks = new float[LEVELS];
        Arrays.fill(peaks, 1, LEVELS, 1);
        return new Impacts(docs, docs, docs, peaks);
    }

    static Impacts read(BinaryInput in) throws IOException {
        return new Impacts(in.readLongs(), in.readLongs(), in.readLongs(), in.readFloats());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(ones);
        out.write(twos);
        out.write(fours);
        out.write(peaks);
    }

    /** Adds to the sum of each of the first {@code count} documents what its level is worth. */
    void addWorths(float[] worths, int[] docs, int count, float[] sums) {
        for (int i = 0; i < count; i++) {
            int doc = docs[i];
            int block = doc >>> DocSet.BLOCK_SHIFT;
            long level = (ones[block] >>> doc & 1) | (twos[block] >>> doc & 1) << 1 | (fours[block] >>> doc & 1) << 2;
            sums[i] += worths[(int) level];
        }
    }

    /** Removes the documents below a level from a range of a set's blocks. */
    void retainFrom(int level, long[] docs, int from, int to) {
        // From the lowest bit up: where the level has a one a document needs it too, and elsewhere a one makes up.
        long lacksOne = (level & 1) - 1L;
        long lacksTwo = (level >>> 1 & 1) - 1L;
        long lacksFour = (level >>> 2) - 1L;
        for (int block = from; block < to; block++) {
            docs[block] &= majority(fours[block], lacksFour, majority(twos[block], lacksTwo, ones[block] | lacksOne));
        }
    }

    /** Adds the documents of a level or above to a range of a set's blocks. */
    void addFrom(int level, long[] docs, int from, int to) {
        long lacksOne = (level & 1) - 1L;
        long lacksTwo = (level >>> 1 & 1) - 1L;
        long lacksFour = (level >>> 2) - 1L;
        for (int block = from; block < to; block++) {
            docs[block] |= majority(fours[block], lacksFour, majority(twos[block], lacksTwo, ones[block] | lacksOne));
        }
    }

    long memoryBytes() {
        return 3L * ones.length * Long.BYTES;
    }

    private static long majority(long a, long b, long c) {
        return (a & b) | (c & (a | b));
    }

    /** Positive floats order as their bits do. */
    private int levelOf(float frequency) {
        int bits = Float.floatToRawIntBits(frequency);
        int level = (Float.floatToRawIntBits(peaks[3]) - bits) >>> 31 << 2;
        level += (Float.floatToRawIntBits(peaks[level + 1]) - bits) >>> 31 << 1;
        return level + ((Float.floatToRawIntBits(peaks[level]) - bits) >>> 31);
    }

    /** Each level leaves the same share of the documents to those above it, and the last has about a page of them. */
    private static float[] peaksOf(float[] frequencies, int size) {
        float[] peaks = new float[LEVELS];
        float[] above = Arrays.copyOf(frequencies, size);
        int count = size;
        for (int level = 1; level < LEVELS; level++) {
            if (count == 0) {
                peaks[level] = peaks[level - 1];
            } else if (level == LEVELS - 1) {
                peaks[level] = Postings.peakOf(above, count);
            } else {
                double share = Math.min(0.5, Math.pow((double) TOP_LEVEL_SIZE / count, 1.0 / (LEVELS - 1 - level)));
                peaks[level] = quantile(above, count, 1 - share);
                count = retainAbove(peaks[level], above, count);
            }
        }
        return peaks;
    }

    private static float quantile(float[] values, int size, double share) {
        float[] sample = new float[Math.min(size, SAMPLE)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = values[(int) ((long) i * size / sample.length)];
        }
        Arrays.sort(sample);
        return sample[(int) (share * sample.length)];
    }

    private static int retainAbove(float least, float[] values, int size) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            float value = values[i];
            values[kept] = value;
            kept += Float.floatToRawIntBits(least - value) >>> 31;
        }
        return kept;
    }
}
