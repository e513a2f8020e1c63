package dev.strand.index.segment;

import com.ibm.icu.util.VersionInfo;
import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.Vectors;
import dev.strand.problem.Allowance;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Keyword;
import dev.strand.strings.Kmp;
import dev.strand.strings.SuffixesLost;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable run of documents, searchable by word and by substring. It knows nothing of deletions. */
public final class Segment {

    /** Names what a saved segment means. The number goes up with any change to analysis or to what is written. */
    public static final String LAYOUT = "16, ICU " + VersionInfo.ICU_VERSION;

    public static final int ABSENT = ByteStringSet.ABSENT;

    /** The headers of a segment's parts, which matter when it has one document, and what a field's name costs. */
    private static final int OBJECT_BYTES = 2_000;

    private static final int BYTES_PER_FIELD = 200;

    /** A column's scan passes about this many words while one occurrence is traced to its document. */
    private static final int COLUMN_SCAN_GAIN = 16;

    private final ByteStringSet ids;
    private final Sources sources;

    /** Empty on a single node, where a document's place is its age. */
    private final long[] seqs;

    private final List<SegmentField> fields;
    private final FieldSlots slots;
    private final SegmentText text;
    private final InvertedIndex words;
    private final HeadingSieve headings;
    private final Columns columns;
    private final long memoryBytes;

    /** The one part that comes later, as a model is slow. */
    private volatile @Nullable Vectors vectors;

    Segment(
            ByteStringSet ids,
            Sources sources,
            long[] seqs,
            List<SegmentField> fields,
            Set<String> allFields,
            FieldSlots slots,
            SegmentText text,
            InvertedIndex words) {
        this.ids = ids;
        this.sources = sources;
        this.seqs = seqs;
        this.fields = fields;
        this.slots = slots;
        this.text = text;
        this.words = words;
        this.headings = new HeadingSieve(words);
        this.columns = new Columns(
                allFields, sources.starts().size(), () -> doc -> new String(json(doc), StandardCharsets.UTF_8));
        this.memoryBytes = OBJECT_BYTES
                + allFields.stream()
                        .mapToLong(name -> (long) BYTES_PER_FIELD + name.length())
                        .sum()
                + ids.memoryBytes()
                + sources.memoryBytes()
                + (long) seqs.length * Long.BYTES
                + slots.memoryBytes()
                + text.memoryBytes()
                + headings.memoryBytes()
                + words.memoryBytes();
    }

    /** Analyses documents whose ids are distinct. What the segment holds stays taken from the allowance. */
    public static Segment of(List<Document> documents, Schema schema, Allowance allowance) {
        return new SegmentBuilder(documents, schema, allowance).build();
    }

    /** Reads a segment that this same {@link #LAYOUT} wrote. */
    public static Segment read(BinaryInput in) throws IOException {
        List<SegmentField> fields = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            fields.add(SegmentField.read(in));
        }
        Set<String> allFields = new TreeSet<>();
        for (int left = in.readInt(); left > 0; left--) {
            allFields.add(in.readString());
        }
        ByteStringSet ids = new ByteStringSet(new ByteStrings(in));
        Sources sources = Sources.read(in);
        long[] seqs = in.readLongs();
        FieldSlots slots = FieldSlots.read(in);
        return new Segment(
                ids, sources, seqs, fields, allFields, slots, SegmentText.read(in), InvertedIndex.read(in, slots));
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(fields.size());
        for (SegmentField field : fields) {
            field.writeTo(out);
        }
        out.writeInt(columns.fields().size());
        for (String field : columns.fields()) {
            out.writeString(field);
        }
        ids.strings().writeTo(out);
        sources.writeTo(out);
        out.write(seqs);
        slots.writeTo(out);
        text.writeTo(out);
        words.writeTo(out);
    }

    public int size() {
        return ids.strings().size();
    }

    /** The number of the document with that id, or {@link #ABSENT}. */
    public int find(String id) {
        return ids.find(id.getBytes(StandardCharsets.UTF_8));
    }

    public String id(int doc) {
        return ids.strings().text(doc);
    }

    public Document document(int doc) {
        return new Document(id(doc), json(doc), seq(doc));
    }

    /** Visits a document's searched values if the text has them just as they were sent, and says whether it has. */
    @Internal
    public boolean visitIfVerbatim(int doc, Consumer<FieldValue> visitor) {
        if (!text.isVerbatim(doc)) {
            return false;
        }
        for (int slot = slots.firstSlotOf(doc); slots.isOf(doc, slot); slot++) {
            int start = slots.bytes().start(slot);
            String value =
                    new String(text.bytes(), start, slots.bytes().end(slot) - 1 - start, StandardCharsets.ISO_8859_1);
            visitor.accept(FieldValue.of(fields.get(slots.fields().get(slot)).name(), value));
        }
        return true;
    }

    InvertedIndex words() {
        return words;
    }

    /** Brings it into the cache, and returns a number that means nothing. */
    int fetchId(int doc) {
        return ids.strings().length(doc) > 0 ? ids.strings().byteAt(doc, 0) : 0;
    }

    int fetchText(int doc) {
        return sources.fetchText(doc, text);
    }

    public long seq(int doc) {
        return seqs.length == 0 ? 0 : seqs[doc];
    }

    /** Whether that document is this one, byte for byte. */
    public boolean holds(int doc, Document document) {
        return seq(doc) == document.seq() && Arrays.equals(json(doc), document.utf8());
    }

    /** The size of a document's JSON. */
    public int sourceBytes(int doc) {
        return sources.length(doc);
    }

    /** The size of all documents' JSON, which is the measure of a segment's size. */
    public int sourceBytes() {
        return sources.totalBytes();
    }

    /** The searched fields. */
    public List<SegmentField> fields() {
        return fields;
    }

    /** Every word with its counts, in key order. */
    public List<Keyword> keywords() {
        return words.keywords();
    }

    /** Whether some document, live or not, writes this folded word with accents. */
    @Internal
    public boolean hasAccentsOn(byte[] word) {
        return !words.spellings().isEmpty()
                && words.spellings().has(words.terms().find(word));
    }

    /** Takes null for all fields. */
    public TermReader terms(FieldNorms norms, @Nullable FieldNames within) {
        return terms(norms, within, null);
    }

    /** The same, with this segment's substring index if it has one. That speeds up the search for inner words. */
    @Internal
    public TermReader terms(FieldNorms norms, @Nullable FieldNames within, @Nullable SubstringIndex substrings) {
        FieldNorms kept = within == null ? norms : norms.within(within, fields);
        return new TermReader(
                new Phrases(
                        words,
                        new InnerWords(words.terms(), text.bytes(), substrings),
                        substrings == null ? null : substrings.pairs()),
                slots,
                size(),
                kept,
                kept == norms);
    }

    /** False only if no heading is just these words or, if it is to go on, none has more. They are in UTF-8. */
    @Internal
    public boolean mayHaveHeading(List<byte[]> start, boolean goesOn) {
        return headings.passes(start, goesOn);
    }

    public Columns columns() {
        return columns;
    }

    /** Null if it has none from that embedder. */
    @Internal
    public @Nullable Vectors vectorsFrom(@Nullable Embedder embedder) {
        Vectors held = vectors;
        return held != null && held.embedder().equals(embedder) ? held : null;
    }

    /** The same, but new and empty ones take the place of any others. */
    @Internal
    public synchronized Vectors vectorsToFill(Embedder embedder) {
        Vectors held = Objects.requireNonNullElseGet(vectorsFrom(embedder), () -> new Vectors(embedder, size()));
        vectors = held;
        return held;
    }

    @Internal
    public void dropVectors() {
        vectors = null;
    }

    /** Sorts the suffixes of the folded text. This is the slowest thing that a segment does. */
    public SubstringIndex buildSubstringIndex() {
        return new SubstringIndexBuilder(text.bytes(), words, slots, size()).build();
    }

    /** Reads the substring index that was written for this segment. */
    public SubstringIndex readSubstringIndex(BinaryInput in) throws IOException {
        return SubstringIndex.read(text.bytes(), in);
    }

    /**
     * Finds a folded pattern in some documents and fields.
     *
     * @param run the pattern's in this segment's index, or null to scan
     * @param amongSize counts {@code among} if that is needed, which takes longer than a short look-up
     * @param toList how many of the documents that hold it are needed, from the first on
     */
    public Occurrences occurrences(
            Kmp pattern,
            SubstringIndex.@Nullable Run run,
            DocSet among,
            IntSupplier amongSize,
            @Nullable FieldNames within,
            int toList) {
        SubstringFinder finder =
                new SubstringFinder(text, slots, pattern, among, within == null ? null : fieldTest(within::covers));
        try {
            return run == null ? finder.scan(toList) : finder.lookUp(run, size(), amongSize, toList);
        } catch (SuffixesLost lost) {
            return finder.scan(toList);
        }
    }

    /** Takes null for all fields. */
    @Internal
    public ValueReader values(@Nullable FieldNames within) {
        return new ValueReader(text, slots, within == null ? field -> true : fieldTest(within::covers));
    }

    /** Its columns, with a quicker way than theirs to the values that hold a rare text. */
    @Internal
    public Columns columns(@Nullable SubstringIndex substrings) {
        return substrings == null ? columns : columns.helpedBy((names, folded) -> holders(names, folded, substrings));
    }

    /** The documents that may hold a string exactly although their folded text does not hold its folded form. */
    public DocSet composedDocuments() {
        return text.composed().copy();
    }

    /** Takes each field's totals in the whole index. Norms last for any number of searches, whatever is asked for. */
    public FieldNorms norms(Function<SegmentField, FieldTotals> totals, boolean lasting) {
        return new FieldNorms(fields, totals);
    }

    public long memoryBytes() {
        return memoryBytes;
    }

    /** About what {@link #buildSubstringIndex} will add. */
    public long substringIndexBytes() {
        return text.bytes().length * 13L / 4 + words.positions().size() * 3L;
    }

    /** About how much of that stays in the heap once the suffixes are in a file. */
    @Internal
    public long substringTableBytes() {
        return text.bytes().length / 4;
    }

    /** About what {@link #keywords} and their way into a trie take. */
    public long keywordBytes() {
        return Stream.of(words.terms().strings(), words.dictionary().words())
                .mapToLong(keys -> keys.size() * 120L + 2L * keys.totalBytes())
                .sum();
    }

    private byte[] json(int doc) {
        return sources.json(doc, text, ids.strings());
    }

    private @Nullable DocSet holders(Set<String> names, byte[] folded, SubstringIndex substrings) {
        SubstringIndex.Run run =
                SubstringIndex.find(List.of(substrings), folded).get(0);
        long[] words = fields.stream()
                .filter(searched -> names.contains(searched.name()))
                .mapToLong(searched -> searched.totals().words())
                .filter(count -> count > 0)
                .toArray();
        if (run == null
                || words.length < names.size()
                || run.range().size() > Arrays.stream(words).sum() / COLUMN_SCAN_GAIN) {
            return null;
        }
        DocSet holders = DocSet.none(size());
        try {
            IntPredicate isWanted = words.length == fields.size() ? null : fieldTest(names::contains);
            SubstringFinder finder = new SubstringFinder(text, slots, new Kmp(folded), DocSet.all(size()), isWanted);
            int[] docs =
                    finder.lookUp(run, size(), this::size, Integer.MAX_VALUE).first();
            holders.addAll(docs, docs.length);
            return holders;
        } catch (SuffixesLost lost) {
            return null;
        }
    }

    private IntPredicate fieldTest(Predicate<String> isWanted) {
        boolean[] covered = new boolean[fields.size()];
        for (int field = 0; field < covered.length; field++) {
            covered[field] = isWanted.test(fields.get(field).name());
        }
        return field -> covered[field];
    }
}
