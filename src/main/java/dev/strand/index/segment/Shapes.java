package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;

/**
 * The ways in which a term stands in a document: for each field that has it, how often, and how long that field is.
 * A segment has millions of postings and only thousands of such <i>shapes</i>, so a posting stores a shape's number,
 * and nothing is rounded.
 *
 * @param table four ints for each shape: field, count and length, and the shape of the fields before, or {@link #NONE}
 */
record Shapes(int[] table) {

    static final int NONE = -1;

    static Shapes read(BinaryInput in) throws IOException {
        return new Shapes(in.readInts());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(table);
    }

    int size() {
        return table.length / 4;
    }

    /** {@link #NONE} if the shape has several. */
    int onlyField(int shape) {
        return table[4 * shape + 3] == NONE ? table[4 * shape] : NONE;
    }

    /** A field that all of a range of shapes have, or {@link #NONE}. */
    int commonField(int[] shapes, int from, int to) {
        for (int at = from < to ? 4 * shapes[from] : NONE; at >= 0; at = 4 * table[at + 3]) {
            int having = from;
            while (having < to && has(shapes[having], table[at])) {
                having++;
            }
            if (having == to) {
                return table[at];
            }
        }
        return NONE;
    }

    private boolean has(int shape, int field) {
        int at = 4 * shape;
        while (at >= 0 && table[at] != field) {
            at = 4 * table[at + 3];
        }
        return at >= 0;
    }

    float frequency(int shape, FieldNorms norms) {
        float[] known = norms.byShape();
        if (shape >= known.length) {
            return sum(shape, norms);
        }
        if (known[shape] == 0) {
            known[shape] = sum(shape, norms);
        }
        return known[shape];
    }

    private float sum(int shape, FieldNorms norms) {
        double sum = 0;
        for (int at = 4 * shape; at >= 0; at = 4 * table[at + 3]) {
            sum += norms.frequency(table[at], table[at + 1], table[at + 2]);
        }
        return (float) sum;
    }

    static final class Builder {

        private final IntArrayList table = new IntArrayList();
        private final Long2IntMap numbers = new Long2IntOpenHashMap();

        Builder() {
            numbers.defaultReturnValue(NONE);
        }

        /** The number of a shape with one more field. */
        int extend(int before, int field, int count, int length) {
            long key = (((long) before * 1_021 + field) * 1_048_573 + count) * 16_777_213 + length;
            int shape = numbers.get(key);
            int[] known = table.elements();
            int at = 4 * shape;
            // Two shapes with one key only cost the second an entry of its own each time.
            if (shape == NONE
                    || known[at] != field
                    || known[at + 1] != count
                    || known[at + 2] != length
                    || known[at + 3] != before) {
                shape = table.size() / 4;
                table.addElements(table.size(), new int[] {field, count, length, before});
                numbers.put(key, shape);
            }
            return shape;
        }

        /** Holds only until the next shape is added. */
        Shapes soFar() {
            return new Shapes(table.elements());
        }

        /** Renumbers the shapes, also in the postings, so that the commonest stay cached. */
        Shapes build(IntArrayList postings) {
            int[] uses = new int[table.size() / 4];
            postings.forEach(shape -> uses[shape]++);
            int[] order = new int[uses.length];
            Arrays.setAll(order, shape -> shape);
            IntArrays.quickSort(order, (a, b) -> uses[a] != uses[b] ? uses[b] - uses[a] : a - b);
            int[] renumbered = new int[order.length];
            for (int rank = 0; rank < order.length; rank++) {
                renumbered[order[rank]] = rank;
            }
            int[] sorted = new int[table.size()];
            for (int rank = 0; rank < order.length; rank++) {
                table.getElements(4 * order[rank], sorted, 4 * rank, 4);
                sorted[4 * rank + 3] = sorted[4 * rank + 3] == NONE ? NONE : renumbered[sorted[4 * rank + 3]];
            }
            postings.replaceAll(shape -> renumbered[shape]);
            return new Shapes(sorted);
        }
    }
}
