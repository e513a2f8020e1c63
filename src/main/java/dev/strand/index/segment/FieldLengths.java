package dev.strand.index.segment;

import dev.strand.strings.NarrowInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How many words a field has in a document. Every score needs it, so for a common field it is one read. */
final class FieldLengths {

    /** A column for a rarer field would take more than its slots do. */
    private static final int COMMON_SHARE = 16;

    private static final int BYTES_A_COLUMN = 48;

    private final FieldSlots slots;
    private final int documents;
    private final @Nullable NarrowInts[] columns;

    FieldLengths(FieldSlots slots, int documents) {
        List<IntArrayList> slotsByField = new ArrayList<>();
        for (int slot = 0; slot < slots.fields().size(); slot++) {
            // Fields are numbered as they first appear.
            int field = slots.fields().get(slot);
            if (field == slotsByField.size()) {
                slotsByField.add(new IntArrayList(1));
            }
            slotsByField.get(field).add(slot);
        }
        this.slots = slots;
        this.documents = documents;
        this.columns = new NarrowInts[slotsByField.size()];
        for (int field = 0; field < columns.length; field++) {
            IntArrayList own = slotsByField.get(field);
            columns[field] = own.size() >= documents / COMMON_SHARE ? column(own) : null;
        }
    }

    /** The document must have the field. */
    int of(int field, int doc) {
        NarrowInts column = columns[field];
        return column != null ? column.get(doc) : inSlots(field, doc);
    }

    /** The lengths in all documents, even of a rare field. */
    NarrowInts columnOf(int field) {
        NarrowInts known = keptColumnOf(field);
        if (known != null) {
            return known;
        }
        IntArrayList own = new IntArrayList();
        IntStream.range(0, slots.fields().size())
                .filter(slot -> slots.fields().get(slot) == field)
                .forEach(own::add);
        return column(own);
    }

    /** Whether {@link #columnOf} gives a column that is kept, and counted, here. */
    boolean keepsColumnOf(int field) {
        return keptColumnOf(field) != null;
    }

    long memoryBytes() {
        long bytes = 0;
        for (NarrowInts column : columns) {
            bytes += column == null ? 0 : BYTES_A_COLUMN + column.memoryBytes();
        }
        return bytes;
    }

    private @Nullable NarrowInts keptColumnOf(int field) {
        return field < columns.length ? columns[field] : null;
    }

    private NarrowInts column(IntArrayList fieldSlots) {
        int[] lengths = new int[documents];
        for (int slot : fieldSlots.toIntArray()) {
            lengths[slots.docs().get(slot)] = slots.lengths().get(slot);
        }
        return new NarrowInts(lengths, documents);
    }

    private int inSlots(int field, int doc) {
        int slot = slots.firstSlotOf(doc);
        while (slots.fields().get(slot) != field) {
            slot++;
        }
        return slots.lengths().get(slot);
    }
}
