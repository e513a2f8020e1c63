package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/**
 * An immutable array of non-negative ints, each in as many bits as nearly all of them need. The few larger ones are
 * stored as all ones, and listed apart as <i>patches</i>.
 */
@Internal
public final class PatchedInts {

    /** A patch takes about as long to find as some dozens of other values, and at most one in so many is one. */
    private static final int PATCH_SHARE = 1_024;

    private final int patched;
    private final NarrowInts narrow;
    private final CompactInts patchIndexes;
    private final CompactInts patches;

    /** Takes the first {@code size} values, and overwrites them. */
    public PatchedInts(int[] values, int size) {
        patched = allOnes(values, size);
        IntArrayList indexes = new IntArrayList();
        IntArrayList large = new IntArrayList();
        for (int i = 0; i < size; i++) {
            if (values[i] >= patched) {
                indexes.add(i);
                large.add(values[i]);
                values[i] = patched;
            }
        }
        narrow = new NarrowInts(values, size);
        patchIndexes = new CompactInts(indexes.elements(), indexes.size());
        patches = new CompactInts(large.elements(), large.size());
    }

    public PatchedInts(BinaryInput in) throws IOException {
        patched = in.readInt();
        narrow = new NarrowInts(in);
        patchIndexes = new CompactInts(in);
        patches = new CompactInts(in);
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(patched);
        narrow.writeTo(out);
        patchIndexes.writeTo(out);
        patches.writeTo(out);
    }

    public int get(int index) {
        int value = narrow.get(index);
        return value != patched ? value : patches.get(patchIndexes.gallop(0, patchIndexes.size(), index));
    }

    public long memoryBytes() {
        return narrow.memoryBytes() + patchIndexes.memoryBytes() + patches.memoryBytes();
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
