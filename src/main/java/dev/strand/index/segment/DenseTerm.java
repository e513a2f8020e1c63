package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/** What a segment keeps of a term that many of its documents have, in place of a list of them. */
record DenseTerm(Blocks blocks, Strays strays) {

    private static final int OBJECT_BYTES = 200;

    /** Takes the last as {@link Strays#of} does. */
    static DenseTerm of(IntArrayList docs, int documents, IntUnaryOperator onlyField) {
        return new DenseTerm(Blocks.of(docs.elements(), docs.size(), documents), Strays.of(docs, onlyField));
    }

    /** Without its strays, which are few. */
    static long likelyBytes(int documents) {
        return OBJECT_BYTES + (long) (documents >>> DocSet.BLOCK_SHIFT) * (Long.BYTES + Character.BYTES);
    }

    static DenseTerm read(BinaryInput in) throws IOException {
        return new DenseTerm(Blocks.of(DocSet.read(in)), Strays.read(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        blocks.docs().writeTo(out);
        strays.writeTo(out);
    }

    long memoryBytes() {
        return OBJECT_BYTES + blocks.memoryBytes() + strays.docs().memoryBytes();
    }
}
