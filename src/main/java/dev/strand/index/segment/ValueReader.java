package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.strings.AsciiCase;
import dev.strand.strings.Kmp;
import dev.strand.strings.SuffixesLost;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A segment's searched values in some fields, by their places in its text. No document is decoded. */
@Internal
public final class ValueReader {

    private final SegmentText text;
    private final FieldSlots slots;
    private final IntPredicate fields;

    ValueReader(SegmentText text, FieldSlots slots, IntPredicate fields) {
        this.text = text;
        this.slots = slots;
        this.fields = fields;
    }

    public int textLength() {
        return text.bytes().length;
    }

    /**
     * Reports where a folded literal starts, in any field and order, and perhaps twice.
     *
     * @param run the literal's in this segment's index, or null to scan
     */
    public void forEachStart(Kmp literal, SubstringIndex.@Nullable Run run, IntConsumer starts) {
        try {
            if (run != null) {
                run.index().suffixes().forEachStart(run.range(), Integer.MAX_VALUE, starts);
                return;
            }
        } catch (SuffixesLost lost) {
            // The scan finds the rest.
        }
        literal.reading(SegmentText.LETTERS).forEachMatch(text.bytes(), 0, textLength(), starts);
    }

    /** The document of each of the first {@code count} of some places. */
    public int[] docsAt(int[] places, int count) {
        int[] docs = new int[count];
        slots.docsAtBytes(places, count, null, docs);
        return docs;
    }

    public boolean isAscii(int doc) {
        return !text.foreign().contains(doc);
    }

    /** Null if that place is in another field. */
    public @Nullable StoredValue valueAt(int place, boolean withCapitals) {
        int slot = slots.bytes().rangeOf(place);
        return fields.test(slots.fields().get(slot)) ? valueAt(place, slot, withCapitals) : null;
    }

    public List<StoredValue> valuesOf(int doc, boolean withCapitals) {
        List<StoredValue> values = new ArrayList<>(2);
        for (int slot = slots.firstSlotOf(doc); slots.isOf(doc, slot); slot++) {
            for (int place = slots.bytes().start(slot);
                    place < slots.bytes().end(slot)
                            && fields.test(slots.fields().get(slot)); ) {
                values.add(valueAt(place, slot, withCapitals));
                place = values.get(values.size() - 1).end() + 1;
            }
        }
        return values;
    }

    /** Whether a document's folded text holds the literal, in any field. */
    public boolean holds(int doc, Kmp literal) {
        int first = slots.firstSlotOf(doc);
        int end = slots.bytes().start(slots.docs().gallop(first, slots.docs().size(), doc + 1));
        boolean[] isFound = {false};
        literal.reading(SegmentText.LETTERS).skim(text.bytes(), slots.bytes().start(first), end, start -> {
            isFound[0] = true;
            return end;
        });
        return isFound[0];
    }

    private StoredValue valueAt(int place, int slot, boolean withCapitals) {
        byte[] bytes = text.bytes();
        int doc = slots.docs().get(slot);
        boolean isAlone = !text.withLists().contains(doc);
        int start = isAlone ? slots.bytes().start(slot) : place;
        int end = isAlone ? slots.bytes().end(slot) - 1 : place;
        while (!isAlone && start > 0 && bytes[start - 1] != SegmentText.SEPARATOR) {
            start--;
        }
        while (!isAlone && bytes[end] != SegmentText.SEPARATOR) {
            end++;
        }
        return new StoredValue(
                bytes,
                withCapitals ? AsciiCase.KEPT : AsciiCase.LOWERED,
                isAscii(doc) ? null : text.foreignBlocks(),
                start,
                end);
    }
}
