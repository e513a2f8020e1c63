package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;

/**
 * An immutable array of non-negative ints, each in as many bits as nearly all of them need. The few larger ones are
 * stored as all ones, and listed apart as <i>patches</i>.
 */
@Internal
public final class PatchedInts {

    /** At most one value in so many is a patch. */
    private static final int PATCH_SHARE = 1_024;

    /** Two ints, in a table that is about half full. */
    private static final int BYTES_A_PATCH = 16;

    private final int patched;
    private final NarrowInts narrow;

    /** By index. They are few, but rare values are often the ones that are read. */
    private final Int2IntOpenHashMap patches = new Int2IntOpenHashMap(0);

    /** Takes the first {@code size} values, and overwrites them. */
    public PatchedInts(int[] values, int size) {
        patched = allOnes(values, size);
        for (int i = 0; i < size; i++) {
            if (values[i] >= patched) {
                patches.put(i, values[i]);
                values[i] = patched;
            }
        }
        narrow = new NarrowInts(values, size);
    }

    public PatchedInts(BinaryInput in) throws IOException {
        patched = in.readInt();
        narrow = new NarrowInts(in);
        CompactInts indexes = new CompactInts(in);
        CompactInts large = new CompactInts(in);
        for (int i = 0; i < indexes.size(); i++) {
            patches.put(indexes.get(i), large.get(i));
        }
    }

    public void writeTo(BinaryOutput out) throws IOException {
        int[] indexes = patches.keySet().intStream().sorted().toArray();
        out.writeInt(patched);
        narrow.writeTo(out);
        new CompactInts(indexes, indexes.length).writeTo(out);
        new CompactInts(Arrays.stream(indexes).map(patches).toArray(), indexes.length).writeTo(out);
    }

    public int get(int index) {
        int value = narrow.get(index);
        return value != patched ? value : patches.get(index);
    }

    public int[] toArray(int from, int to) {
        int[] values = narrow.toArray(from, to);
        for (int i = 0; i < values.length; i++) {
            if (values[i] == patched) {
                values[i] = patches.get(from + i);
            }
        }
        return values;
    }

    public long memoryBytes() {
        return narrow.memoryBytes() + (long) BYTES_A_PATCH * patches.size();
    }

    /** The least number of all ones that few enough of the values reach. */
    private static int allOnes(int[] values, int size) {
        int[] needing = new int[Integer.SIZE + 1];
        for (int i = 0; i < size; i++) {
            needing[Integer.SIZE - Integer.numberOfLeadingZeros(values[i] + 1)]++;
        }
        int width = Integer.SIZE - 1;
        for (int wider = needing[Integer.SIZE]; width > 1 && wider + needing[width] <= size / PATCH_SHARE; ) {
            wider += needing[width--];
        }
        return (1 << width) - 1;
    }
}
