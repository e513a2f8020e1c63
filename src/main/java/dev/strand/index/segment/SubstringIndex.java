package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.SuffixArray;
import java.io.IOException;

/** What a sealed segment has and a fresh one lacks: the way to a substring without a scan. Immutable. */
public final class SubstringIndex {

    private final SuffixArray suffixes;
    private final DocumentCounts documentCounts;

    SubstringIndex(SuffixArray suffixes, DocumentCounts documentCounts) {
        this.suffixes = suffixes;
        this.documentCounts = documentCounts;
    }

    SubstringIndex(byte[] text, BinaryInput in) throws IOException {
        this(new SuffixArray(text, in), new DocumentCounts(in.readLongs(), in.readInts()));
    }

    public void writeTo(BinaryOutput out) throws IOException {
        suffixes.writeTo(out);
        out.write(documentCounts.ranges());
        out.write(documentCounts.counts());
    }

    SuffixArray suffixes() {
        return suffixes;
    }

    DocumentCounts documentCounts() {
        return documentCounts;
    }

    public long memoryBytes() {
        return suffixes.memoryBytes() + documentCounts.memoryBytes();
    }
}
