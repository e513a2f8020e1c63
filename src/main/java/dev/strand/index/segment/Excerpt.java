package dev.strand.index.segment;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Picks at least those of a term's places that are in some ascending documents. */
final class Excerpt implements Function<Places, Positions> {

    /** Finding a term's places in a document takes as long as following so many of them up. */
    private static final int PLACES_A_DOC = 5;

    private final FieldSlots slots;
    private final int[] docs;
    private int @Nullable [] ranges;

    Excerpt(FieldSlots slots, int[] docs) {
        this.slots = slots;
        this.docs = docs;
    }

    @Override
    public Positions apply(Places places) {
        if (places.size() <= (long) PLACES_A_DOC * docs.length) {
            return places.all();
        }
        if (ranges == null) {
            ranges = slots.positionsOf(docs);
        }
        return places.within(ranges);
    }
}
