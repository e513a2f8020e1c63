package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.SuffixArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a sealed segment has and a fresh one lacks: the way to a substring without a scan. Immutable. */
public final class SubstringIndex {

    /** The suffixes of an index that start with some pattern. */
    public record Run(SubstringIndex index, SuffixArray.Range range) {}

    private final SuffixArray suffixes;
    private final DocumentCounts documentCounts;

    SubstringIndex(SuffixArray suffixes, DocumentCounts documentCounts) {
        this.suffixes = suffixes;
        this.documentCounts = documentCounts;
    }

    SubstringIndex(byte[] text, BinaryInput in) throws IOException {
        this(new SuffixArray(text, in), new DocumentCounts(in.readLongs(), in.readInts()));
    }

    /** Looks a pattern up in all of them at once. Null stays null. */
    public static List<@Nullable Run> find(List<@Nullable SubstringIndex> indexes, byte[] pattern) {
        List<SuffixArray> arrays = new ArrayList<>(indexes.size());
        for (SubstringIndex index : indexes) {
            if (index != null) {
                arrays.add(index.suffixes);
            }
        }
        Iterator<SuffixArray.Range> ranges = SuffixArray.find(arrays, pattern).iterator();
        List<@Nullable Run> runs = new ArrayList<>(indexes.size());
        for (SubstringIndex index : indexes) {
            runs.add(index == null ? null : new Run(index, ranges.next()));
        }
        return runs;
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
