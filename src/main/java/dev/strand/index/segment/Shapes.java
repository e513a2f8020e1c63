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
 * The ways in which a term stands in a document: which fields have it, and how often. A segment has millions of
 * postings and only some thousands of such <i>shapes</i>. So a posting stores a shape's number, and as the commonest
 * come first, that mostly takes under a byte.
 *
 * @param table three ints for each shape: a field, a count, and the shape of the fields before, or {@link #NONE}
 */
record Shapes(int[] table) {

    static final int NONE = -1;

    private static final int WIDTH = 3;

    static Shapes read(BinaryInput in) throws IOException {
        return new Shapes(in.readInts());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(table);
    }

    int size() {
        return table.length / WIDTH;
    }

    /** {@link #NONE} if the shape has several. */
    int onlyField(int shape) {
        return before(shape) == NONE ? field(shape) : NONE;
    }

    /** A field that all of a range of shapes have, or {@link #NONE}. */
    int commonField(int[] shapes, int from, int to) {
        for (int part = from < to ? shapes[from] : NONE; part != NONE; part = before(part)) {
            int having = from;
            while (having < to && has(shapes[having], field(part))) {
                having++;
            }
            if (having == to) {
                return field(part);
            }
        }
        return NONE;
    }

    /** Whether any of its fields weighs something. */
    boolean counts(int shape, FieldNorms norms) {
        int part = shape;
        while (part != NONE && !norms.counts(field(part))) {
            part = before(part);
        }
        return part != NONE;
    }

    /** The sum is a double, so that the order of the fields does not show in a score. */
    float frequency(int shape, int doc, FieldLengths lengths, FieldNorms norms) {
        float last = ofLastField(shape, doc, lengths, norms);
        if (before(shape) == NONE) {
            return last;
        }
        double sum = last;
        for (int part = before(shape); part != NONE; part = before(part)) {
            sum += ofLastField(part, doc, lengths, norms);
        }
        return (float) sum;
    }

    private float ofLastField(int shape, int doc, FieldLengths lengths, FieldNorms norms) {
        int field = field(shape);
        return norms.frequency(field, count(shape), lengths.of(field, doc));
    }

    private boolean has(int shape, int field) {
        int part = shape;
        while (part != NONE && field(part) != field) {
            part = before(part);
        }
        return part != NONE;
    }

    int field(int shape) {
        return table[WIDTH * shape];
    }

    int count(int shape) {
        return table[WIDTH * shape + 1];
    }

    int before(int shape) {
        return table[WIDTH * shape + 2];
    }

    static final class Builder {

        private final IntArrayList table = new IntArrayList();
        private final Long2IntMap numbers = new Long2IntOpenHashMap();

        Builder() {
            numbers.defaultReturnValue(NONE);
        }

        /** The number of a shape with one more field. */
        int extend(int before, int field, int count) {
            long key = ((long) before * 1_048_573 + field) * 16_777_213 + count;
            int shape = numbers.get(key);
            Shapes known = soFar();
            // Two shapes with one key only cost the second an entry of its own each time.
            if (shape == NONE
                    || known.field(shape) != field
                    || known.count(shape) != count
                    || known.before(shape) != before) {
                shape = table.size() / WIDTH;
                table.addElements(table.size(), new int[] {field, count, before});
                numbers.put(key, shape);
            }
            return shape;
        }

        /** Holds only until the next shape is added. */
        Shapes soFar() {
            return new Shapes(table.elements());
        }

        /** Renumbers the shapes, also in the postings, so that the commonest come first. */
        Shapes build(IntArrayList postings) {
            int[] uses = new int[table.size() / WIDTH];
            postings.forEach(shape -> uses[shape]++);
            int[] order = new int[uses.length];
            Arrays.setAll(order, shape -> shape);
            IntArrays.quickSort(order, (a, b) -> uses[a] != uses[b] ? uses[b] - uses[a] : a - b);
            int[] renumbered = new int[order.length];
            for (int rank = 0; rank < order.length; rank++) {
                renumbered[order[rank]] = rank;
            }
            Shapes known = soFar();
            IntArrayList sorted = new IntArrayList(table.size());
            for (int shape : order) {
                sorted.add(known.field(shape));
                sorted.add(known.count(shape));
                sorted.add(known.before(shape) == NONE ? NONE : renumbered[known.before(shape)]);
            }
            postings.replaceAll(shape -> renumbered[shape]);
            return new Shapes(sorted.toIntArray());
        }
    }
}
