package dev.strand.index.segment;

import dev.strand.strings.NarrowInts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How many words a field has in a document. Every score needs it, so for a common field it is one read. */
final class FieldLengths {

    /** A column for a rarer field would take more than its slots do. */
    private static final int COMMON_SHARE = 16;

    private static final int BYTES_A_COLUMN = 48;

    private final FieldSlots slots;
    private final @Nullable NarrowInts[] columns;

    FieldLengths(FieldSlots slots, int documents) {
        int[] fields = slots.fields().toArray(0, slots.fields().size());
        int[] holders = new int[Arrays.stream(fields).max().orElse(-1) + 1];
        for (int field : fields) {
            holders[field]++;
        }
        int[][] lengths = new int[holders.length][];
        Arrays.setAll(lengths, field -> new int[holders[field] >= documents / COMMON_SHARE ? documents : 0]);
        for (int slot = 0; slot < fields.length; slot++) {
            if (lengths[fields[slot]].length > 0) {
                lengths[fields[slot]][slots.docs().get(slot)] = slots.lengths().get(slot);
            }
        }
        this.slots = slots;
        this.columns = new NarrowInts[lengths.length];
        for (int field = 0; field < lengths.length; field++) {
            columns[field] = lengths[field].length == 0 ? null : new NarrowInts(lengths[field], documents);
        }
    }

    /** The document must have the field. */
    int of(int field, int doc) {
        NarrowInts column = columns[field];
        return column != null ? column.get(doc) : inSlots(field, doc);
    }

    long memoryBytes() {
        long bytes = 0;
        for (NarrowInts column : columns) {
            bytes += column == null ? 0 : BYTES_A_COLUMN + column.memoryBytes();
        }
        return bytes;
    }

    private int inSlots(int field, int doc) {
        int slot = slots.firstSlotOf(doc);
        while (slots.fields().get(slot) != field) {
            slot++;
        }
        return slots.lengths().get(slot);
    }
}
