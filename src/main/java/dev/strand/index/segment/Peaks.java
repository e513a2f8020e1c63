package dev.strand.index.segment;

/** A <i>peak</i> is the highest of some frequencies. It is only a bound, so the upper half of its float will do. */
final class Peaks {

    private Peaks() {}

    /** Of the first {@code size}. */
    static float of(float[] frequencies, int size) {
        float peak = 0;
        for (int i = 0; i < size; i++) {
            peak = frequencies[i] > peak ? frequencies[i] : peak;
        }
        return peak;
    }

    static char roundUp(float peak) {
        return (char) ((Float.floatToRawIntBits(peak) >>> Character.SIZE) + 1);
    }

    static float value(int rounded) {
        return Float.intBitsToFloat(rounded << Character.SIZE);
    }
}
