package dev.strand.strings;

import dev.strand.Internal;
import java.util.Arrays;

/** Finds the strings of a sorted list that start with a prefix. They are neighbours. */
@Internal
public final class PrefixRanges {

    private static final int SAMPLE_STEP = 32;

    private final ByteStrings keys;

    /** The first eight bytes of some keys. Most steps of a search are taken here, where they need no other memory. */
    private final long[] samples;

    /** Takes keys in byte order, to which no more will be added. */
    public PrefixRanges(ByteStrings keys) {
        this.keys = keys;
        this.samples = new long[(keys.size() + SAMPLE_STEP - 1) / SAMPLE_STEP];
        Arrays.setAll(samples, i -> Bytes.head(keys.get(i * SAMPLE_STEP), 0, 0x00));
    }

    /** The first that starts so, or where it would be. */
    public int first(byte[] prefix) {
        long head = Bytes.head(prefix, 0, 0x00);
        int below = 0;
        for (int left = samples.length; left > 0; left >>>= 1) {
            int half = (left + 1) >>> 1;
            below += samples[below + half - 1] < head ? half : 0;
        }
        int above = below;
        for (int step = 1; above < samples.length && samples[above] == head; step *= 2) {
            above += step;
        }
        int to = (int) Math.min(keys.size(), (long) above * SAMPLE_STEP);
        return keys.firstAtLeast(prefix, Math.max(0, below - 1) * SAMPLE_STEP, to);
    }

    /** Takes the first. Most prefixes start few keys or none, so it gallops from there. */
    public int end(byte[] prefix, int first) {
        int low = first;
        int high = first;
        for (int step = 1; high < keys.size() && keys.startsWith(high, prefix); step *= 2) {
            low = high + 1;
            high += step;
        }
        for (high = Math.min(high, keys.size()); low < high; ) {
            int middle = (low + high) >>> 1;
            boolean isIn = keys.startsWith(middle, prefix);
            low = isIn ? middle + 1 : low;
            high = isIn ? high : middle;
        }
        return low;
    }

    public long memoryBytes() {
        return (long) samples.length * Long.BYTES;
    }
}
