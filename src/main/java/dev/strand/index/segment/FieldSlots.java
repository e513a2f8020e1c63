package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.CompactInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One slot for each searched field of each document, in document order.
 *
 * @param fields the number of the slot's field in its segment
 * @param lengths how many words the slot has
 * @param positions the word positions of each slot
 * @param bytes the part of the folded text of each slot
 */
record FieldSlots(CompactInts docs, CompactInts fields, CompactInts lengths, Partition positions, Partition bytes) {

    /**
     * The slots that hold some ascending positions. The arrays may be longer than the size.
     *
     * @param starts for each slot, how many of the positions come before it, and then their number
     */
    record Holding(int[] slots, int[] starts, int size) {

        int count(int index) {
            return starts[index + 1] - starts[index];
        }
    }

    static FieldSlots read(BinaryInput in) throws IOException {
        return new FieldSlots(
                new CompactInts(in),
                new CompactInts(in),
                new CompactInts(in),
                new Partition(in.readInts()),
                new Partition(in.readInts()));
    }

    void writeTo(BinaryOutput out) throws IOException {
        docs.writeTo(out);
        fields.writeTo(out);
        lengths.writeTo(out);
        out.write(positions.ends());
        out.write(bytes.ends());
    }

    /** Takes a range of ascending positions. */
    Holding holding(int[] sorted, int from, int to) {
        // Looking them up in a loop of its own lets the cache misses overlap.
        int[] slots = new int[to - from];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = positions.rangeOf(sorted[from + i]);
        }
        int[] starts = new int[slots.length + 1];
        int size = 0;
        for (int i = 0, previous = -1; i < slots.length; i++) {
            int slot = slots[i];
            slots[size] = slot;
            starts[size] = i;
            size += (previous - slot) >>> 31;
            previous = slot;
        }
        starts[size] = slots.length;
        return new Holding(slots, starts, size);
    }

    /**
     * Lists the document of each of the first {@code count} of some places in the text, and returns how many are in the
     * wanted fields. Each step is a loop of its own, in which the cache misses overlap. Takes null for all fields.
     */
    int docsAtBytes(int[] places, int count, @Nullable IntPredicate isWanted, int[] found) {
        for (int i = 0; i < count; i++) {
            found[i] = bytes.rangeOf(places[i]);
        }
        int kept = isWanted == null ? count : retainInFields(isWanted, found, count);
        for (int i = 0; i < kept; i++) {
            found[i] = docs.get(found[i]);
        }
        return kept;
    }

    private int retainInFields(IntPredicate isWanted, int[] slots, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            slots[kept] = slots[i];
            kept += isWanted.test(fields.get(slots[i])) ? 1 : 0;
        }
        return kept;
    }

    /** The positions of ascending documents, as pairs of a start and an end. */
    int[] positionsOf(int[] sorted) {
        int[] ranges = new int[2 * sorted.length];
        for (int i = 0; i < sorted.length; i++) {
            int slot = firstSlotOf(sorted[i]);
            ranges[2 * i] = positions.start(slot);
            ranges[2 * i + 1] = positions.start(docs.gallop(slot, docs.size(), sorted[i] + 1));
        }
        return ranges;
    }

    /** Documents mostly have the same fields, so the search starts where an even spread would put this one. */
    int firstSlotOf(int doc) {
        int last = docs.size() == 0 ? 0 : docs.get(docs.size() - 1);
        int before = (int) ((long) Math.min(doc, last) * docs.size() / (last + 1));
        for (int step = 1; before > 0 && docs.get(before) >= doc; step *= 2) {
            before = Math.max(0, before - step);
        }
        return docs.gallop(before, docs.size(), doc);
    }

    /** The slot may be one past the last. */
    boolean isOf(int doc, int slot) {
        return slot < docs.size() && docs.get(slot) == doc;
    }

    long memoryBytes() {
        return docs.memoryBytes()
                + fields.memoryBytes()
                + lengths.memoryBytes()
                + positions.memoryBytes()
                + bytes.memoryBytes();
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
                    new CompactInts(docs.elements(), docs.size()),
                    new CompactInts(fields.elements(), fields.size()),
                    new CompactInts(lengths.elements(), lengths.size()),
                    new Partition(positionEnds.toIntArray()),
                    new Partition(byteEnds.toIntArray()));
        }
    }
}
