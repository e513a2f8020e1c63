package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.Residence;
import dev.strand.strings.SuffixArray;
import dev.strand.strings.SuffixesLost;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sealed segment has and a fresh one lacks: the way to a substring without a scan. Immutable, but it may be
 * lost.
 */
public final class SubstringIndex {

    /** The suffixes of an index that start with some pattern. */
    public record Run(SubstringIndex index, SuffixArray.Range range) {}

    private final SuffixArray suffixes;
    private final DocumentCounts documentCounts;
    private final FirstDocuments firstDocuments;

    SubstringIndex(SuffixArray suffixes, DocumentCounts documentCounts, FirstDocuments firstDocuments) {
        this.suffixes = suffixes;
        this.documentCounts = documentCounts;
        this.firstDocuments = firstDocuments;
    }

    static SubstringIndex read(byte[] text, BinaryInput in) throws IOException {
        DocumentCounts counts = DocumentCounts.read(in);
        FirstDocuments first = new FirstDocuments(in.readLongs(), in.readInts());
        return new SubstringIndex(new SuffixArray(text, SegmentText.LETTERS, in), counts, first);
    }

    /** Looks a pattern up in all of them at once. Null stays null, and one that is lost gives null too. */
    public static List<@Nullable Run> find(List<@Nullable SubstringIndex> indexes, byte[] pattern) {
        List<@Nullable SubstringIndex> sound = new ArrayList<>(indexes);
        List<SuffixArray> arrays = new ArrayList<>(indexes.size());
        sound.replaceAll(index -> index == null || index.residence().isLost() ? null : index);
        for (SubstringIndex index : sound) {
            if (index != null) {
                arrays.add(index.suffixes);
            }
        }
        Iterator<SuffixArray.Range> ranges;
        try {
            ranges = SuffixArray.find(arrays, pattern).iterator();
        } catch (SuffixesLost justNow) {
            return find(sound, pattern);
        }
        List<@Nullable Run> runs = new ArrayList<>(indexes.size());
        for (SubstringIndex index : sound) {
            runs.add(index == null ? null : new Run(index, ranges.next()));
        }
        return runs;
    }

    /** The suffixes come last. */
    public void writeTo(BinaryOutput out) throws IOException {
        documentCounts.writeTo(out);
        out.write(firstDocuments.ranges());
        out.write(firstDocuments.docs());
        suffixes.writeTo(out);
    }

    @Internal
    public Residence residence() {
        return suffixes.residence();
    }

    FirstDocuments firstDocuments() {
        return firstDocuments;
    }

    SuffixArray suffixes() {
        return suffixes;
    }

    DocumentCounts documentCounts() {
        return documentCounts;
    }

    public long memoryBytes() {
        return suffixes.memoryBytes() + documentCounts.memoryBytes() + firstDocuments.memoryBytes();
    }
}
