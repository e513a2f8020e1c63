package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.CompactInts;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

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
            } else {
                allDocs.addElements(allDocs.size(), termDocs.elements(), 0, termDocs.size());
            }
            termShapeStarts[term + 1] = numbers.size();
            termDocStarts[term + 1] = allDocs.size();
        }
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
        for (int term : in.readInts()) {
            dense.put(term, Blocks.read(in));
        }
    }

    void writeTo(BinaryOutput out) throws IOException {
        shapes.writeTo(out);
        shapeStarts.writeTo(out);
        docStarts.writeTo(out);
        shapeNumbers.writeTo(out);
        docs.writeTo(out);
        out.write(peaks);
        int[] denseTerms = dense.keySet().toIntArray();
        out.write(denseTerms);
        for (int term : denseTerms) {
            dense.get(term).writeTo(out);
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

    /** The documents of a range of terms. */
    DocSet docsOfRange(int fromTerm, int toTerm, int documents) {
        DocSet all = DocSet.none(documents);
        for (int from = docStarts.get(fromTerm), to = docStarts.get(toTerm); from < to; from += DECODED_AT_ONCE) {
            for (int doc : docs.toArray(from, Math.min(to, from + DECODED_AT_ONCE))) {
                all.add(doc);
            }
        }
        dense.keySet().forEach(term -> {
            if (term >= fromTerm && term < toTerm) {
                all.addAll(dense.get(term).docs());
            }
        });
        return all;
    }

    long memoryBytes() {
        return (long) shapes.table().length * Integer.BYTES
                + shapeStarts.memoryBytes()
                + docStarts.memoryBytes()
                + shapeNumbers.memoryBytes()
                + docs.memoryBytes()
                + (long) peaks.length * Character.BYTES
                + dense.values().stream().mapToLong(Blocks::memoryBytes).sum();
    }
}
