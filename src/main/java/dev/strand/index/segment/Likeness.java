package dev.strand.index.segment;

import dev.strand.strings.NarrowInts;
import dev.strand.strings.PatchedInts;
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

    /** Narrows a set to those that are like one of a term's documents. Takes where the term's shapes start. */
    void retainLike(int doc, Blocks term, int firstShape, DocSet docs) {
        int shape = shapeNumbers.get(firstShape + term.rankOf(doc));
        docs.retainAll(byTermAndShape.of(firstShape, shape, () -> withShape(term, firstShape, shape)));
        retainLengthsOf(doc, shape, docs);
    }

    /** The same for the one at a rank among the first {@code size} documents of a term that is a list. */
    void retainLike(int rank, int[] term, int size, int firstShape, DocSet docs) {
        int shape = shapeNumbers.get(firstShape + rank);
        int[] alike = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            alike[count] = term[i];
            count += shapeNumbers.get(firstShape + i) == shape ? 1 : 0;
        }
        docs.retainAll(alike, count);
        retainLengthsOf(term[rank], shape, docs);
    }

    /** The same where the frequencies have been worked out. */
    static void retainEqual(int rank, int[] term, float[] frequencies, int size, DocSet docs) {
        int[] unlike = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            unlike[count] = term[i];
            count += frequencies[i] == frequencies[rank] ? 0 : 1;
        }
        docs.take(unlike, count);
    }

    private void retainLengthsOf(int doc, int shape, DocSet docs) {
        for (int part = shape; part != Shapes.NONE; part = shapes.before(part)) {
            int field = shapes.field(part);
            int length = lengths.of(field, doc);
            docs.retainAll(byFieldAndLength.of(field, length, () -> withLength(field, length)));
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
