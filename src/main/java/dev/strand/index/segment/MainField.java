package dev.strand.index.segment;

import dev.strand.strings.NarrowInts;

/**
 * The field that has most of a segment's postings, as a document's body does. A term that is in no other has its
 * frequency worked out in a few steps, and with no branch.
 */
final class MainField {

    private static final int IN_OTHERS = -1;

    private final int field;
    private final NarrowInts lengths;
    private final boolean ownsLengths;

    /** For {@link Shapes#NONE} and then each shape, its count in the field, or {@link #IN_OTHERS}. */
    private final int[] counts;

    MainField(Shapes shapes, FieldLengths lengths) {
        // The commonest shape is the first.
        this.field = shapes.size() == 0 ? 0 : shapes.field(0);
        this.lengths = lengths.columnOf(field);
        this.ownsLengths = !lengths.keepsColumnOf(field);
        this.counts = new int[1 + shapes.size()];
        for (int shape = 0; shape < shapes.size(); shape++) {
            counts[1 + shape] = shapes.onlyField(shape) == field ? shapes.count(shape) : IN_OTHERS;
        }
    }

    /** Whether the frequency of this shape, or of none, is told here. */
    boolean covers(int shape) {
        return counts[1 + shape] != IN_OTHERS;
    }

    /** Takes {@code size} documents and their shapes, and says whether it {@link #covers} them all. */
    boolean frequenciesIn(int[] docs, int[] shapes, int size, FieldNorms norms, float[] found) {
        int signs = 0;
        for (int i = 0; i < size; i++) {
            int count = counts[1 + shapes[i]];
            signs |= count;
            found[i] = norms.frequency(field, count, lengths.get(docs[i]));
        }
        return signs >= 0;
    }

    long memoryBytes() {
        return (long) counts.length * Integer.BYTES + (ownsLengths ? lengths.memoryBytes() : 0);
    }
}
