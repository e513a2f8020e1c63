package dev.strand.index.segment;

import com.ibm.icu.util.VersionInfo;
import dev.strand.analysis.Term;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Keyword;
import dev.strand.strings.Kmp;
import dev.strand.strings.SuffixArray;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable run of documents, searchable by word and by substring. It knows nothing of deletions. */
public final class Segment {

    /** Told of a word by its number in this segment. */
    public interface WordVisitor {
        void visit(int word, Postings postings);
    }

    /** Names what a saved segment means. The number goes up with any change to analysis or to what is written. */
    public static final String LAYOUT = "1, ICU " + VersionInfo.ICU_VERSION;

    public static final int ABSENT = ByteStringSet.ABSENT;

    /** The headers of a segment's parts, which matter when it has one document. */
    private static final int OBJECT_BYTES = 1_500;

    private final ByteStringSet ids;
    private final ByteStrings sources;
    private final List<SegmentField> fields;
    private final FieldNorms ownNorms;
    private final FieldSlots slots;
    private final SegmentText text;
    private final InvertedIndex words;
    private final long memoryBytes;
    private final Columns columns;

    Segment(
            ByteStringSet ids,
            ByteStrings sources,
            List<SegmentField> fields,
            Set<String> allFields,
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
        this.columns = new Columns(allFields, size(), sources::text);
        this.memoryBytes = measure();
    }

    /** Reads a segment that this same {@link #LAYOUT} wrote. */
    public Segment(BinaryInput in) throws IOException {
        ids = new ByteStringSet(new ByteStrings(in));
        sources = new ByteStrings(in);
        fields = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            fields.add(SegmentField.read(in));
        }
        ownNorms = new FieldNorms(fields, SegmentField::totals);
        slots = FieldSlots.read(in);
        text = SegmentText.read(in);
        words = new InvertedIndex(in);
        Set<String> allFields = new TreeSet<>();
        for (int left = in.readInt(); left > 0; left--) {
            allFields.add(in.readString());
        }
        columns = new Columns(allFields, size(), sources::text);
        memoryBytes = measure();
    }

    /** Analyses documents whose ids are distinct. What the segment holds stays taken from the allowance. */
    public static Segment of(List<Document> documents, Schema schema, Allowance allowance) {
        return new SegmentBuilder(documents, schema, allowance).build();
    }

    public void writeTo(BinaryOutput out) throws IOException {
        ids.strings().writeTo(out);
        sources.writeTo(out);
        out.writeInt(fields.size());
        for (SegmentField field : fields) {
            field.writeTo(out);
        }
        slots.writeTo(out);
        text.writeTo(out);
        words.writeTo(out);
        out.writeInt(columns.fields().size());
        for (String field : columns.fields()) {
            out.writeString(field);
        }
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

    /** Whether that document is this one, byte for byte. */
    public boolean holds(int doc, Document document) {
        return sources.holds(doc, document.utf8(), 0, document.utf8().length);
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

    /** Every word with its counts, in key order. */
    public List<Keyword> keywords() {
        return words.keywords();
    }

    /** The documents with these words one after the other, in the given fields or, for null, in any. */
    public Postings postings(List<Term> phrase, @Nullable FieldNames within, Deadline deadline) {
        if (phrase.size() == 1 && within == null) {
            return words.postings(phrase.get(0));
        }
        Positions positions = words.positions(phrase, deadline);
        return positions.size() == 0 ? SparsePostings.EMPTY : encoder().encode(positions, fieldTest(within));
    }

    /** Empty postings to merge others into, for a search under these norms. */
    public ScoredPostings merging(FieldNorms norms, @Nullable FieldNames within) {
        return new ScoredPostings(size(), within == null ? norms : norms.within(fieldTest(within)));
    }

    /** Visits every word with the prefix, in key order. */
    public void forEachWordStarting(byte[] prefix, WordVisitor visitor) {
        words.forEachStarting(prefix, visitor);
    }

    /** The key of the word that a visitor was given. */
    public byte[] word(int number) {
        return words.terms().get(number);
    }

    public Columns columns() {
        return columns;
    }

    /** Sorts the suffixes of the folded text. This is the slowest thing that a segment does. */
    public SubstringIndex buildSubstringIndex() {
        SuffixArray suffixes = new SuffixArray(text.bytes());
        return new SubstringIndex(
                suffixes,
                DocumentCounts.of(
                        suffixes, size(), start -> slots.docs()[slots.bytes().rangeOf(start)]));
    }

    /** Reads the substring index that was written for this segment. */
    public SubstringIndex readSubstringIndex(BinaryInput in) throws IOException {
        return new SubstringIndex(text.bytes(), in);
    }

    /**
     * Finds a folded pattern in some documents and fields.
     *
     * @param index this segment's, or null to scan
     * @param toList how many of the documents that hold it are needed, from the first on
     */
    public Occurrences occurrences(
            Kmp pattern, @Nullable SubstringIndex index, DocSet among, @Nullable FieldNames within, int toList) {
        SubstringFinder finder =
                new SubstringFinder(text, slots, pattern, among, within == null ? null : fieldTest(within));
        return index == null ? finder.scan() : finder.lookUp(index, size(), toList);
    }

    /** The documents that may hold a string exactly although their folded text does not hold its folded form. */
    public DocSet composedDocuments() {
        return text.composed().copy();
    }

    public long memoryBytes() {
        return memoryBytes;
    }

    /** About what {@link #buildSubstringIndex} will add. */
    public long substringIndexBytes() {
        return text.bytes().length * 13L / 4;
    }

    /** About what {@link #keywords} and their way into a trie take. */
    public long keywordBytes() {
        return words.terms().size() * 140L + words.terms().totalBytes();
    }

    private long measure() {
        return OBJECT_BYTES
                + columns.fields().stream()
                        .mapToLong(name -> 200L + name.length())
                        .sum()
                + ids.memoryBytes()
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
