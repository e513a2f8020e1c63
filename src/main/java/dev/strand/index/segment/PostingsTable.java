package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.CompactInts;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The postings of all terms of a segment, end to end in term order. Only the few frequent terms have objects. */
final class PostingsTable {

    private static final int DECODED_AT_ONCE = 4_096;

    private final Shapes shapes;

    /** Where each term starts among the shape numbers, and among the documents, where a dense term has none. */
    private final CompactInts shapeStarts;

    private final CompactInts docStarts;
    private final CompactInts shapeNumbers;
    private final CompactInts docs;

    /** The upper half of each term's peak, rounded up. */
    private final char[] peaks;

    private final Int2ObjectMap<Blocks> dense = new Int2ObjectOpenHashMap<>();
    private final int[] denseTerms;
    private final Int2ObjectMap<Strays> strays = new Int2ObjectOpenHashMap<>();

    /** Takes each term's positions, end to end. */
    PostingsTable(int[] positionStarts, int[] positions, FieldSlots slots, FieldNorms ownNorms, int documents) {
        int terms = positionStarts.length - 1;
        Shapes.Builder shapeTable = new Shapes.Builder();
        int[] termShapeStarts = new int[terms + 1];
        int[] termDocStarts = new int[terms + 1];
        IntArrayList numbers = new IntArrayList();
        IntArrayList allDocs = new IntArrayList();
        IntArrayList termDocs = new IntArrayList();
        float[] frequencies = new float[documents];
        peaks = new char[terms];
        for (int term = 0; term < terms; term++) {
            termDocs.clear();
            slots.forEachHolding(
                    positions, positionStarts[term], positionStarts[term + 1], (doc, field, count, length) -> {
                        boolean isNew = termDocs.isEmpty() || termDocs.topInt() != doc;
                        numbers.add(shapeTable.extend(isNew ? Shapes.NONE : numbers.popInt(), field, count, length));
                        if (isNew) {
                            termDocs.add(doc);
                        }
                    });
            Shapes known = shapeTable.soFar();
            for (int i = 0; i < termDocs.size(); i++) {
                frequencies[i] = known.frequency(numbers.getInt(termShapeStarts[term] + i), ownNorms);
            }
            peaks[term] = (char)
                    ((Float.floatToRawIntBits(Postings.peakOf(frequencies, termDocs.size())) >>> Character.SIZE) + 1);
            if (Blocks.suit(termDocs.size(), documents)) {
                dense.put(term, Blocks.of(termDocs.elements(), frequencies, termDocs.size(), documents));
                int first = termShapeStarts[term];
                strays.put(term, Strays.of(termDocs, rank -> known.onlyField(numbers.getInt(first + rank))));
            } else {
                allDocs.addElements(allDocs.size(), termDocs.elements(), 0, termDocs.size());
            }
            termShapeStarts[term + 1] = numbers.size();
            termDocStarts[term + 1] = allDocs.size();
        }
        denseTerms = dense.keySet().intStream().sorted().toArray();
        shapes = shapeTable.build(numbers);
        shapeStarts = new CompactInts(termShapeStarts);
        docStarts = new CompactInts(termDocStarts);
        shapeNumbers = new CompactInts(numbers.elements(), numbers.size());
        docs = new CompactInts(allDocs.elements(), allDocs.size());
    }

    PostingsTable(BinaryInput in) throws IOException {
        shapes = Shapes.read(in);
        shapeStarts = new CompactInts(in);
        docStarts = new CompactInts(in);
        shapeNumbers = new CompactInts(in);
        docs = new CompactInts(in);
        peaks = in.readChars();
        denseTerms = in.readInts();
        for (int term : denseTerms) {
            dense.put(term, Blocks.read(in));
            strays.put(term, Strays.read(in));
        }
    }

    void writeTo(BinaryOutput out) throws IOException {
        shapes.writeTo(out);
        shapeStarts.writeTo(out);
        docStarts.writeTo(out);
        shapeNumbers.writeTo(out);
        docs.writeTo(out);
        out.write(peaks);
        out.write(denseTerms);
        for (int term : denseTerms) {
            dense.get(term).writeTo(out);
            strays.get(term).writeTo(out);
        }
    }

    Postings get(int term, FieldNorms norms) {
        Postings.Stored stored = new Postings.Stored(shapes, shapeNumbers, shapeStarts.get(term), norms);
        float peak = Float.intBitsToFloat(peaks[term] << Character.SIZE);
        int from = docStarts.get(term);
        int to = docStarts.get(term + 1);
        return from == to
                ? Postings.dense(size(term), dense.get(term), peak, stored)
                : Postings.sparse(docs.toArray(from, to), peak, stored);
    }

    /** The same under norms in which some fields weigh nothing, and without the documents that have only those. */
    Postings getWithin(int term, FieldNorms norms, int documents) {
        Postings all = get(term, norms);
        if (!all.isDense()) {
            return all.withoutZeros(documents);
        }
        Strays exceptions = strays.get(term);
        boolean keepsUsual = norms.counts(exceptions.usualField());
        DocSet kept = keepsUsual ? dense.get(term).docs().copy() : DocSet.none(documents);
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

    int shapeCount() {
        return shapes.size();
    }

    int size(int term) {
        return shapeStarts.get(term + 1) - shapeStarts.get(term);
    }

    /** Adds a range of terms in one sweep. */
    void addRange(int fromTerm, int toTerm, FieldNorms norms, PostingsUnion union) {
        int[] numbers = shapeNumbers.toArray(shapeStarts.get(fromTerm), shapeStarts.get(toTerm));
        int[] sparseDocs = docs.toArray(docStarts.get(fromTerm), docStarts.get(toTerm));
        for (int term = fromTerm, next = 0, nextDoc = 0; term < toTerm; term++) {
            int listed = docStarts.get(term + 1) - docStarts.get(term);
            int[] source = listed > 0 ? sparseDocs : dense.get(term).docs().first(Integer.MAX_VALUE);
            for (int i = listed > 0 ? nextDoc : 0, end = listed > 0 ? nextDoc + listed : source.length;
                    i < end;
                    i++, next++) {
                union.add(source[i], shapes.frequency(numbers[next], norms));
            }
            nextDoc += listed;
        }
    }

    /** The documents of a range of terms. Takes norms only if some fields weigh nothing in them. */
    DocSet docsOfRange(int fromTerm, int toTerm, @Nullable FieldNorms within, int documents) {
        DocSet all = DocSet.none(documents);
        int from = fromTerm;
        for (int i = firstDenseFrom(fromTerm); i < denseTerms.length && denseTerms[i] < toTerm; i++) {
            addSparse(from, denseTerms[i], within, all);
            if (within == null) {
                all.addAll(dense.get(denseTerms[i]).docs());
            } else {
                getWithin(denseTerms[i], within, documents).addTo(all);
            }
            from = denseTerms[i] + 1;
        }
        addSparse(from, toTerm, within, all);
        return all;
    }

    private int firstDenseFrom(int term) {
        int found = Arrays.binarySearch(denseTerms, term);
        return found < 0 ? -found - 1 : found;
    }

    /** Takes a range with no dense term, whose documents and shapes are therefore in step. */
    private void addSparse(int fromTerm, int toTerm, @Nullable FieldNorms within, DocSet all) {
        int toShape = shapeStarts.get(fromTerm) - docStarts.get(fromTerm);
        for (int from = docStarts.get(fromTerm), to = docStarts.get(toTerm); from < to; from += DECODED_AT_ONCE) {
            int[] some = docs.toArray(from, Math.min(to, from + DECODED_AT_ONCE));
            if (within == null) {
                all.addAll(some, some.length);
                continue;
            }
            int[] numbers = shapeNumbers.toArray(from + toShape, from + toShape + some.length);
            for (int i = 0; i < some.length; i++) {
                if (shapes.frequency(numbers[i], within) > 0) {
                    all.add(some[i]);
                }
            }
        }
    }

    long memoryBytes() {
        return (long) shapes.table().length * Integer.BYTES
                + shapeStarts.memoryBytes()
                + docStarts.memoryBytes()
                + shapeNumbers.memoryBytes()
                + docs.memoryBytes()
                + (long) peaks.length * Character.BYTES
                + dense.values().stream().mapToLong(Blocks::memoryBytes).sum()
                + strays.values().stream()
                        .mapToLong(some -> some.docs().memoryBytes())
                        .sum();
    }
}
