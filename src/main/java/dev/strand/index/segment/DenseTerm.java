package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/** What a segment keeps of a term that many of its documents have, in place of a list of them. */
record DenseTerm(Blocks blocks, Impacts impacts, Strays strays) {

    static DenseTerm read(BinaryInput in) throws IOException {
        return new DenseTerm(Blocks.of(DocSet.read(in)), Impacts.read(in), Strays.read(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        blocks.docs().writeTo(out);
        impacts.writeTo(out);
        strays.writeTo(out);
    }

    long memoryBytes() {
        return blocks.memoryBytes() + impacts.memoryBytes() + strays.docs().memoryBytes();
    }
}
