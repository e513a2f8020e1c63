package dev.strand.index.segment;

import dev.strand.analysis.Word;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Keyword;
import dev.strand.strings.Kmp;
import dev.strand.strings.SuffixArray;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable run of documents, searchable by word and by substring. It knows nothing of deletions. */
public final class Segment {

    public static final int ABSENT = ByteStringSet.ABSENT;

    private final ByteStringSet ids;
    private final ByteStrings sources;
    private final List<SegmentField> fields;
    private final FieldNorms ownNorms;
    private final FieldSlots slots;
    private final SegmentText text;
    private final InvertedIndex words;

    Segment(
            ByteStringSet ids,
            ByteStrings sources,
            List<SegmentField> fields,
            FieldSlots slots,
            SegmentText text,
            InvertedIndexBuilder words) {
        this.ids = ids;
        this.sources = sources;
        this.fields = fields;
        this.ownNorms = new FieldNorms(fields, SegmentField::totals);
        this.slots = slots;
        this.text = text;
        this.words = words.build(encoder());
    }

    /** Analyses documents whose ids are distinct. */
    public static Segment of(List<Document> documents, Schema schema) {
        return new SegmentBuilder(documents, schema).build();
    }

    public int size() {
        return sources.size();
    }

    /** The number of the document with that id, or {@link #ABSENT}. */
    public int find(String id) {
        return ids.find(id.getBytes(StandardCharsets.UTF_8));
    }

    public String id(int doc) {
        return ids.strings().text(doc);
    }

    public Document document(int doc) {
        return new Document(id(doc), sources.get(doc));
    }

    /** The size of a document's JSON. */
    public int sourceBytes(int doc) {
        return sources.length(doc);
    }

    /** The size of all documents' JSON, which is the measure of a segment's size. */
    public int sourceBytes() {
        return sources.totalBytes();
    }

    public List<SegmentField> fields() {
        return fields;
    }

    /** Every term with its counts, in key order. */
    public List<Keyword> keywords() {
        return words.keywords();
    }

    /** The documents with these words one after the other, in the given fields or, for null, in any. */
    public Postings postings(List<Word> phrase, @Nullable FieldNames within) {
        if (phrase.size() == 1 && within == null) {
            return words.postings(phrase.get(0));
        }
        Positions positions = words.positions(phrase);
        return positions.size() == 0 ? SparsePostings.EMPTY : encoder().encode(positions, fieldTest(within));
    }

    /** Sorts the suffixes of the folded text. This is the slowest thing that a segment does. */
    public SubstringIndex buildSubstringIndex() {
        SuffixArray suffixes = new SuffixArray(text.bytes());
        return new SubstringIndex(
                suffixes, DocumentCounts.of(suffixes, size(), start -> slots.docs()[slots.bytes().rangeOf(start)]));
    }

    /**
     * Finds a folded pattern in some documents and fields.
     *
     * @param index this segment's, or null to scan
     * @param toList how many of the documents that hold it are needed, from the first on
     */
    public Occurrences occurrences(
            Kmp pattern, @Nullable SubstringIndex index, DocSet among, @Nullable FieldNames within, int toList) {
        SubstringFinder finder = new SubstringFinder(text, slots, pattern, among, within == null ? null : fieldTest(within));
        return index == null ? finder.scan() : finder.lookUp(index, size(), toList);
    }

    /** The documents that may hold a string exactly although their folded text does not hold its folded form. */
    public DocSet composedDocuments() {
        return text.composed().copy();
    }

    public long memoryBytes() {
        return ids.memoryBytes()
                + sources.memoryBytes()
                + slots.memoryBytes()
                + text.memoryBytes()
                + words.memoryBytes();
    }

    private PostingsEncoder encoder() {
        return new PostingsEncoder(slots, ownNorms, size());
    }

    private IntPredicate fieldTest(@Nullable FieldNames within) {
        if (within == null) {
            return field -> true;
        }
        boolean[] covered = new boolean[fields.size()];
        for (int field = 0; field < covered.length; field++) {
            covered[field] = within.covers(fields.get(field).name());
        }
        return field -> covered[field];
    }
}
