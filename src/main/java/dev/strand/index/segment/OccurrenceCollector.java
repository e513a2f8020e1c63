package dev.strand.index.segment;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** Takes the places where a pattern was found, in any order, and keeps those in wanted documents and fields. */
final class OccurrenceCollector implements IntConsumer {

    private final SegmentText text;
    private final FieldSlots slots;
    private final byte[] pattern;
    private final DocSet wanted;
    private final IntPredicate fields;
    private final DocSet found;
    private long count;

    OccurrenceCollector(SegmentText text, FieldSlots slots, byte[] pattern, DocSet wanted, IntPredicate fields) {
        this.text = text;
        this.slots = slots;
        this.pattern = pattern;
        this.wanted = wanted;
        this.fields = fields;
        this.found = wanted.emptyCopy();
    }

    @Override
    public void accept(int start) {
        int slot = slots.bytes().rangeOf(start);
        int doc = slots.docs()[slot];
        if (wanted.contains(doc) && fields.test(slots.fields()[slot]) && !text.isEcho(start, pattern)) {
            found.add(doc);
            count++;
        }
    }

    Occurrences result() {
        return new Occurrences(found, count);
    }
}
