package dev.strand.index.segment;

import dev.strand.strings.NarrowInts;
import java.util.stream.IntStream;

/**
 * The two fields that have most of a segment's postings, as a document's body and its title do. A term that is in no
 * other has its frequency worked out in a few steps, and with no branch. The title counts although it has few postings,
 * as those are the ones that a ranking reads first.
 */
final class MainFields {

    private static final int IN_OTHERS = -1;
    private static final int COUNT_BITS = 15;
    private static final int MAX_COUNT = (1 << COUNT_BITS) - 1;

    private final int first;
    private final int second;
    private final NarrowInts firstLengths;
    private final NarrowInts secondLengths;

    /** For {@link Shapes#NONE} and then each shape, its count in the second above that in the first. */
    private final int[] counts;

    private final long memoryBytes;

    MainFields(Shapes shapes, FieldLengths lengths) {
        // The commonest shapes come first. If there is one field only, it is the second too, with no counts.
        this.first = shapes.size() == 0 ? 0 : shapes.field(0);
        this.second = IntStream.range(0, shapes.size())
                .map(shapes::field)
                .filter(field -> field != first)
                .findFirst()
                .orElse(first);
        this.firstLengths = lengths.columnOf(first);
        this.secondLengths = second == first ? firstLengths : lengths.columnOf(second);
        this.counts = new int[1 + shapes.size()];
        for (int shape = 0; shape < shapes.size(); shape++) {
            for (int part = shape; part != Shapes.NONE; part = shapes.before(part)) {
                counts[1 + shape] |= packed(shapes.field(part), shapes.count(part));
            }
        }
        this.memoryBytes = (long) counts.length * Integer.BYTES
                + (lengths.keepsColumnOf(first) ? 0 : firstLengths.memoryBytes())
                + (second == first || lengths.keepsColumnOf(second) ? 0 : secondLengths.memoryBytes());
    }

    /** Whether the frequency of this shape, or of none, is told here. */
    boolean covers(int shape) {
        return counts[1 + shape] != IN_OTHERS;
    }

    /** Takes {@code size} documents and their shapes, and says whether it {@link #covers} them all. */
    boolean frequenciesIn(int[] docs, int[] shapes, int size, FieldNorms norms, float[] found) {
        int signs = 0;
        for (int i = 0; i < size; i++) {
            int both = counts[1 + shapes[i]];
            signs |= both;
            // A sum of two floats rounds as it does by way of a double, so this is what the shape itself would give.
            found[i] = norms.frequency(first, both & MAX_COUNT, firstLengths.get(docs[i]))
                    + norms.frequency(second, both >>> COUNT_BITS, secondLengths.get(docs[i]));
        }
        return signs >= 0;
    }

    long memoryBytes() {
        return memoryBytes;
    }

    private int packed(int field, int count) {
        if (count > MAX_COUNT || (field != first && field != second)) {
            return IN_OTHERS;
        }
        return field == first ? count : count << COUNT_BITS;
    }
}
