package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.CompactInts;
import dev.strand.strings.NarrowInts;
import dev.strand.strings.PatchedInts;
import dev.strand.strings.SortedLists;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The postings of all terms of a segment, end to end in term order. Only the few frequent terms have objects. */
final class PostingsTable {

    private static final int DECODED_AT_ONCE = 4_096;

    /** A union of more postings than this share of the documents takes five bytes at most for each. */
    private static final int KEPT_SHARE = 32;

    private final Memo<Postings> unions = new Memo<>();
    private final int documents;

    /** Where each term starts among the listed documents. A dense term has none there. */
    private final CompactInts docStarts;

    private final SortedLists docs;
    private final Int2ObjectMap<DenseTerm> dense;
    private final int[] denseTerms;

    private final Shapes shapes;
    private final CompactInts shapeStarts;
    private final PatchedInts shapeNumbers;
    private final FieldLengths lengths;
    private final MainFields main;
    private final Likeness likeness;

    /** One for each term. */
    private final char[] peaks;

    private final NarrowInts champions;

    /** For each term, one more than a field that it has in all its documents, or zero. */
    private final NarrowInts commonFields;

    PostingsTable(
            int documents,
            CompactInts docStarts,
            SortedLists docs,
            Int2ObjectMap<DenseTerm> dense,
            Shapes shapes,
            CompactInts shapeStarts,
            PatchedInts shapeNumbers,
            FieldLengths lengths,
            char[] peaks,
            NarrowInts champions,
            NarrowInts commonFields) {
        this.documents = documents;
        this.docStarts = docStarts;
        this.docs = docs;
        this.dense = dense;
        this.denseTerms = dense.keySet().intStream().sorted().toArray();
        this.shapes = shapes;
        this.shapeStarts = shapeStarts;
        this.shapeNumbers = shapeNumbers;
        this.lengths = lengths;
        this.main = new MainFields(shapes, lengths);
        this.likeness = new Likeness(documents, shapes, shapeNumbers, lengths);
        this.peaks = peaks;
        this.champions = champions;
        this.commonFields = commonFields;
    }

    static PostingsTable read(BinaryInput in, FieldSlots slots) throws IOException {
        int documents = in.readInt();
        Int2ObjectMap<DenseTerm> dense = new Int2ObjectOpenHashMap<>();
        for (int term : in.readInts()) {
            dense.put(term, DenseTerm.read(in));
        }
        return new PostingsTable(
                documents,
                new CompactInts(in),
                new SortedLists(in),
                dense,
                Shapes.read(in),
                new CompactInts(in),
                new PatchedInts(in),
                new FieldLengths(slots, documents),
                in.readChars(),
                new NarrowInts(in),
                new NarrowInts(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(documents);
        out.write(denseTerms);
        for (int term : denseTerms) {
            dense.get(term).writeTo(out);
        }
        docStarts.writeTo(out);
        docs.writeTo(out);
        shapes.writeTo(out);
        shapeStarts.writeTo(out);
        shapeNumbers.writeTo(out);
        out.write(peaks);
        champions.writeTo(out);
        commonFields.writeTo(out);
    }

    Postings get(int term, FieldNorms norms) {
        int first = shapeStarts.get(term);
        int end = shapeStarts.get(term + 1);
        int from = docStarts.get(term);
        int to = docStarts.get(term + 1);
        float ceiling = Peaks.value(peaks[term]) * norms.drift();
        Champions best = Champions.of(champions, first, end, norms.drift());
        return from == to
                ? Postings.dense(end - first, dense.get(term).docs(norms), stored(first, norms), ceiling, best)
                : Postings.sparse(to - from, new DocList(docs, from, to), stored(first, norms), ceiling, best);
    }

    /** The same under norms in which some fields weigh nothing, and without the documents that have only those. */
    Postings getWithin(int term, FieldNorms norms) {
        Postings all = get(term, norms);
        int common = commonFields.get(term) - 1;
        if (common != Shapes.NONE && norms.counts(common)) {
            return all;
        }
        if (!all.isDense()) {
            return all.withoutZeros();
        }
        Strays exceptions = dense.get(term).strays();
        boolean keepsUsual = norms.counts(exceptions.usualField());
        DocSet kept = keepsUsual ? dense.get(term).blocks().docs().copy() : DocSet.none(documents);
        Postings.Cursor cursor = all.cursor();
        for (int doc : exceptions.docs().toArray(0, exceptions.docs().size())) {
            if (cursor.frequencyIn(doc) > 0) {
                kept.add(doc);
            } else {
                kept.remove(doc);
            }
        }
        return all.restrictedTo(kept);
    }

    /** Brings into the cache what {@link #get} will read, and returns a number that means nothing. */
    int fetchEntry(int term) {
        return shapeStarts.get(term) + docStarts.get(term) + peaks[term];
    }

    /** The same for what is read next. */
    int fetchStart(int term) {
        int firstShape = shapeStarts.get(term);
        int firstDoc = docStarts.get(term);
        int seen = champions.get(Champions.entriesFor(firstShape));
        if (firstDoc < docStarts.get(term + 1)) {
            return seen + shapeNumbers.get(firstShape) + docs.fetch(firstDoc);
        }
        // What was guessed may be a stem with no postings at all.
        DenseTerm bits = dense.get(term);
        return seen + (bits == null ? 0 : bits.fetch());
    }

    int size(int term) {
        return shapeStarts.get(term + 1) - shapeStarts.get(term);
    }

    /** Adds a range of terms in one sweep. Only the shapes of the documents that are being added up are read. */
    void addRange(int fromTerm, int toTerm, FieldNorms norms, FrequencySums sums) {
        forEachStretch(
                fromTerm,
                toTerm,
                (some, firstShape) -> sums.add(some, stored(firstShape, norms)),
                term -> sums.add(get(term, norms), 1));
    }

    /** The documents of a range of terms, all with one frequency. Those of the shortest prefixes are kept. */
    Postings anyOfRange(int fromTerm, int toTerm) {
        int postings = shapeStarts.get(toTerm) - shapeStarts.get(fromTerm);
        Supplier<Postings> union = () -> Postings.uniform(docsOfRange(fromTerm, toTerm, null));
        return postings < Math.max(DECODED_AT_ONCE, documents / KEPT_SHARE)
                ? union.get()
                : unions.of(fromTerm, toTerm, union);
    }

    /** The documents of a range of terms. Takes norms only if some fields weigh nothing in them. */
    DocSet docsOfRange(int fromTerm, int toTerm, @Nullable FieldNorms within) {
        DocSet all = DocSet.unspread(documents);
        forEachStretch(
                fromTerm,
                toTerm,
                (some, firstShape) -> all.addFew(within == null ? some : counting(some, firstShape, within)),
                term -> {
                    if (within == null) {
                        all.addAll(dense.get(term).blocks().docs());
                    } else {
                        getWithin(term, within).addTo(all);
                    }
                });
        return all;
    }

    private StoredFrequencies stored(int firstShape, FieldNorms norms) {
        return new StoredFrequencies(shapes, main, likeness, shapeNumbers, firstShape, lengths, norms);
    }

    private int[] counting(int[] some, int firstShape, FieldNorms within) {
        int kept = 0;
        for (int i = 0; i < some.length; i++) {
            some[kept] = some[i];
            kept += shapes.counts(shapeNumbers.get(firstShape + i), within) ? 1 : 0;
        }
        return Arrays.copyOf(some, kept);
    }

    /** Goes through a range in order. Between dense terms, the documents and the shapes of the others are in step. */
    private void forEachStretch(int fromTerm, int toTerm, ObjIntConsumer<int[]> sparse, IntConsumer denseTerm) {
        int found = Arrays.binarySearch(denseTerms, fromTerm);
        for (int next = found < 0 ? -found - 1 : found, term = fromTerm; term < toTerm; next++) {
            int end = next < denseTerms.length ? Math.min(toTerm, denseTerms[next]) : toTerm;
            int toShape = shapeStarts.get(term) - docStarts.get(term);
            for (int from = docStarts.get(term), to = docStarts.get(end); from < to; from += DECODED_AT_ONCE) {
                sparse.accept(docs.toArray(from, Math.min(to, from + DECODED_AT_ONCE)), from + toShape);
            }
            if (end < toTerm) {
                denseTerm.accept(end);
            }
            term = end + 1;
        }
    }

    long memoryBytes() {
        return (long) shapes.table().length * Integer.BYTES
                + shapeStarts.memoryBytes()
                + docStarts.memoryBytes()
                + shapeNumbers.memoryBytes()
                + docs.memoryBytes()
                + champions.memoryBytes()
                + lengths.memoryBytes()
                + main.memoryBytes()
                + commonFields.memoryBytes()
                + (long) peaks.length * Character.BYTES
                + dense.values().stream().mapToLong(DenseTerm::memoryBytes).sum();
    }
}
