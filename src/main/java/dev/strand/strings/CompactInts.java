package dev.strand.strings;

import dev.strand.binary.BinaryInput;
import java.io.IOException;

/**
 * An immutable array of non-negative ints that is small where neighbours are close, as in sorted lists. Each run of 64
 * stores its least value, and the differences from that in as many bits as they need. Any value is two reads away.
 */
public final class CompactInts extends Runs {

    /** Takes the first {@code size} values. */
    public CompactInts(int[] values, int size) {
        super(values, size, false);
    }

    public CompactInts(int[] values) {
        this(values, values.length);
    }

    public CompactInts(BinaryInput in) throws IOException {
        super(in);
    }

    public int get(int index) {
        return plainValue(headers[index >>> RUN_SHIFT], index & (RUN_SIZE - 1));
    }

    /** In an ascending range, the first index with at least the target, or {@code to}, in O(log distance). */
    public int gallop(int from, int to, int target) {
        int low = skip(from, to, target);
        int high = low;
        for (int step = 1; high < to && get(high) < target; step *= 2) {
            low = high + 1;
            high += step;
        }
        high = Math.min(high, to);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle) < target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
