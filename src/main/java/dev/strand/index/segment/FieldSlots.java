package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/**
 * One slot for each searched field of each document, in document order.
 *
 * @param fields the number of the slot's field in its segment
 * @param lengths how many words the slot has
 * @param positions the word positions of each slot
 * @param bytes the part of the folded text of each slot
 */
record FieldSlots(int[] docs, int[] fields, int[] lengths, Partition positions, Partition bytes) {

    static FieldSlots read(BinaryInput in) throws IOException {
        return new FieldSlots(
                in.readInts(),
                in.readInts(),
                in.readInts(),
                new Partition(in.readInts()),
                new Partition(in.readInts()));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(docs);
        out.write(fields);
        out.write(lengths);
        out.write(positions.ends());
        out.write(bytes.ends());
    }

    long memoryBytes() {
        return 3L * docs.length * Integer.BYTES + positions.memoryBytes() + bytes.memoryBytes();
    }

    static final class Builder {

        private final IntArrayList docs = new IntArrayList();
        private final IntArrayList fields = new IntArrayList();
        private final IntArrayList lengths = new IntArrayList();
        private final IntArrayList positionEnds = new IntArrayList();
        private final IntArrayList byteEnds = new IntArrayList();

        void add(int doc, int field, int length, int positionEnd, int byteEnd) {
            docs.add(doc);
            fields.add(field);
            lengths.add(length);
            positionEnds.add(positionEnd);
            byteEnds.add(byteEnd);
        }

        FieldSlots build() {
            return new FieldSlots(
                    docs.toIntArray(),
                    fields.toIntArray(),
                    lengths.toIntArray(),
                    new Partition(positionEnds.toIntArray()),
                    new Partition(byteEnds.toIntArray()));
        }
    }
}
