package dev.strand.index.segment;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * How a term stands in a document, in one int, so that scoring reads nothing else.
 *
 * <p>Nearly always the term is in one field: 10 bits name the field, 7 count the term and 14 give the field's length.
 * Any other shape is negative, the complement of an offset into a <i>spill</i> array. There stands the number of
 * fields, and then field, count and length for each. Nothing is rounded.
 */
final class Shapes {

    private static final int FIELD_BITS = 10;
    private static final int COUNT_BITS = 7;
    private static final int LENGTH_BITS = 14;

    private Shapes() {}

    /** Encodes triples of field, count and length. */
    static int encode(IntArrayList triples, IntArrayList spill) {
        int field = triples.getInt(0);
        int count = triples.getInt(1);
        int length = triples.getInt(2);
        if (triples.size() == 3 && ((field >>> FIELD_BITS) | (count >>> COUNT_BITS) | (length >>> LENGTH_BITS)) == 0) {
            return (field << (COUNT_BITS + LENGTH_BITS)) | (count << LENGTH_BITS) | length;
        }
        int offset = spill.size();
        spill.add(triples.size() / 3);
        spill.addElements(spill.size(), triples.elements(), 0, triples.size());
        return ~offset;
    }

    /** The same shape, once its spill array has been appended to another of that length. */
    static int moved(int shape, int spillOffset) {
        return shape >= 0 ? shape : ~(~shape + spillOffset);
    }

    static float frequency(int shape, int[] spill, FieldNorms norms) {
        if (shape >= 0) {
            return norms.frequency(
                    shape >>> (COUNT_BITS + LENGTH_BITS),
                    (shape >>> LENGTH_BITS) & ((1 << COUNT_BITS) - 1),
                    shape & ((1 << LENGTH_BITS) - 1));
        }
        float sum = 0;
        for (int at = ~shape + 1, end = at + 3 * spill[~shape]; at < end; at += 3) {
            sum += norms.frequency(spill[at], spill[at + 1], spill[at + 2]);
        }
        return sum;
    }
}
