package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/**
 * What a segment keeps of a term that many of its documents have, in place of a list of them.
 *
 * @param levels those of its {@link Impacts}, if it has any
 */
record DenseTerm(Blocks blocks, Strays strays, byte[] levels) {

    private static final int OBJECT_BYTES = 200;

    /** Takes the last as {@link Strays#of} does. */
    static DenseTerm of(IntArrayList docs, int documents, byte[] levels, IntUnaryOperator onlyField) {
        return new DenseTerm(Blocks.of(docs.elements(), docs.size(), documents), Strays.of(docs, onlyField), levels);
    }

    /** Without impacts, and without its strays, which are few. */
    static long likelyBytes(int documents) {
        return OBJECT_BYTES + (long) (documents >>> DocSet.BLOCK_SHIFT) * (Long.BYTES + Character.BYTES);
    }

    static DenseTerm read(BinaryInput in) throws IOException {
        return new DenseTerm(Blocks.of(DocSet.read(in)), Strays.read(in), in.readBytes());
    }

    DenseTerm withoutImpacts() {
        return new DenseTerm(blocks, strays, Impacts.NO_LEVELS);
    }

    /** For one search. */
    DenseDocs docs(FieldNorms norms) {
        return new DenseDocs(blocks, blocks.docs(), Impacts.of(blocks, levels, norms.drift()));
    }

    /** Brings the heads of its arrays into the cache, and returns a number that means nothing. */
    int fetch() {
        return blocks.fetch() + levels.length;
    }

    void writeTo(BinaryOutput out) throws IOException {
        blocks.docs().writeTo(out);
        strays.writeTo(out);
        out.write(levels);
    }

    long memoryBytes() {
        return OBJECT_BYTES + blocks.memoryBytes() + strays.docs().memoryBytes() + levels.length;
    }
}
