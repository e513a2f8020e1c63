package dev.strand.index.segment;

import dev.strand.strings.NarrowInts;
import dev.strand.strings.PatchedInts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which documents a term cannot tell apart: those where it has one shape, in fields of one length. It has the same
 * frequency in them under any norms.
 */
final class Likeness {

    private final int documents;
    private final Shapes shapes;
    private final PatchedInts shapeNumbers;
    private final FieldLengths lengths;
    private final Memo<DocSet> byTermAndShape = new Memo<>();
    private final Memo<DocSet> byFieldAndLength = new Memo<>();

    Likeness(int documents, Shapes shapes, PatchedInts shapeNumbers, FieldLengths lengths) {
        this.documents = documents;
        this.shapes = shapes;
        this.shapeNumbers = shapeNumbers;
        this.lengths = lengths;
    }

    /** Adds what it takes to be like one of a term's documents. Takes where the term's shapes start. */
    void describe(int doc, Blocks term, int firstShape, Traits traits) {
        int shape = shapeNumbers.get(firstShape + term.rankOf(doc));
        traits.add(byTermAndShape.of(firstShape, shape, () -> withShape(term, firstShape, shape)), true);
        describeLengths(doc, shape, traits);
    }

    /** The same for the one at a rank among the first {@code size} documents of a term that is a list. */
    void describe(int rank, int[] term, int size, int firstShape, Traits traits) {
        int[] ofEach = shapeNumbers.toArray(firstShape, firstShape + size);
        describeLengths(term[rank], ofEach[rank], traits);
        describeEqual(rank, term, ofEach, traits);
    }

    /** The same where the frequencies have been worked out. */
    static void describe(int rank, int[] term, float[] frequencies, int size, Traits traits) {
        int[] ofEach = new int[size];
        Arrays.setAll(ofEach, i -> Float.floatToRawIntBits(frequencies[i]));
        describeEqual(rank, term, ofEach, traits);
    }

    /** Takes a number that is not negative for each document, and overwrites those. */
    private static void describeEqual(int rank, int[] term, int[] numbers, Traits traits) {
        int wanted = numbers[rank];
        int count = 0;
        for (int i = 0; i < numbers.length; i++) {
            int isEqual = ((numbers[i] ^ wanted) - 1) >>> 31;
            numbers[count] = term[i];
            count += isEqual;
        }
        traits.add(numbers, count, true);
    }

    private void describeLengths(int doc, int shape, Traits traits) {
        for (int part = shape; part != Shapes.NONE; part = shapes.before(part)) {
            int field = shapes.field(part);
            int length = lengths.of(field, doc);
            traits.add(byFieldAndLength.of(field, length, () -> withLength(field, length)), true);
        }
    }

    private DocSet withShape(Blocks term, int firstShape, int shape) {
        int[] holders = term.docs().first(documents);
        return setOf(IntStream.range(0, holders.length)
                .filter(rank -> shapeNumbers.get(firstShape + rank) == shape)
                .map(rank -> holders[rank]));
    }

    private DocSet withLength(int field, int length) {
        NarrowInts column = lengths.columnOf(field);
        return setOf(IntStream.range(0, documents).filter(doc -> column.get(doc) == length));
    }

    private DocSet setOf(IntStream docs) {
        DocSet set = DocSet.none(documents);
        docs.forEach(set::add);
        return set;
    }
}
