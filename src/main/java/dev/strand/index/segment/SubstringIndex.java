package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.PairIndex;
import dev.strand.strings.Residence;
import dev.strand.strings.SuffixArray;
import dev.strand.strings.SuffixesLost;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sealed segment has and a fresh one lacks: the way to a substring without a scan, and to the
 * {@link SealedPairs} of a phrase. Immutable, but it may be lost.
 */
public final class SubstringIndex {

    /** The suffixes of an index that start with some pattern. */
    public record Run(SubstringIndex index, SuffixArray.Range range) {}

    private final SuffixArray suffixes;
    private final DocumentCounts documentCounts;
    private final FirstDocuments firstDocuments;
    private final SealedPairs pairs;
    private final Residence residence;

    SubstringIndex(
            SuffixArray suffixes, DocumentCounts documentCounts, FirstDocuments firstDocuments, SealedPairs pairs) {
        this.suffixes = suffixes;
        this.documentCounts = documentCounts;
        this.firstDocuments = firstDocuments;
        this.pairs = pairs;
        this.residence = suffixes.residence().and(pairs.index().residence());
    }

    static SubstringIndex read(byte[] text, BinaryInput in) throws IOException {
        DocumentCounts counts = DocumentCounts.read(in);
        FirstDocuments first = new FirstDocuments(in.readLongs(), in.readInts());
        BitSet paired = in.readBits();
        PairIndex.Head pairs = PairIndex.readHead(in);
        SuffixArray suffixes = new SuffixArray(text, SegmentText.LETTERS, in);
        return new SubstringIndex(suffixes, counts, first, new SealedPairs(paired, pairs.readBulk(in)));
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

    /** What its {@link #residence} has comes last. */
    public void writeTo(BinaryOutput out) throws IOException {
        documentCounts.writeTo(out);
        out.write(firstDocuments.ranges());
        out.write(firstDocuments.docs());
        out.write(pairs.paired());
        pairs.index().writeHeadTo(out);
        suffixes.writeTo(out);
        pairs.index().writeBulkTo(out);
    }

    @Internal
    public Residence residence() {
        return residence;
    }

    FirstDocuments firstDocuments() {
        return firstDocuments;
    }

    SuffixArray suffixes() {
        return suffixes;
    }

    SealedPairs pairs() {
        return pairs;
    }

    DocumentCounts documentCounts() {
        return documentCounts;
    }

    public long memoryBytes() {
        return residence.heapBytes()
                + suffixes.tableBytes()
                + pairs.tableBytes()
                + documentCounts.memoryBytes()
                + firstDocuments.memoryBytes();
    }
}
