package dev.strand.index.segment;

import dev.strand.strings.Kmp;
import dev.strand.strings.SuffixArray;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One search for a pattern in one segment, by the cheapest of three ways.
 *
 * <ul>
 *   <li>A fresh segment is scanned.
 *   <li>In a sealed one, each occurrence in the suffix array is traced to its document.
 *   <li>If those are many, the totals are looked up instead, less what a scan finds in the unwanted documents. Only the
 *       start of the text is then searched, for the few documents that are to be listed.
 * </ul>
 */
final class SubstringFinder {

    /** What tracing an occurrence and passing over one cost, in bytes scanned in the same time. Measured. */
    private static final int TRACE_COST = 48;

    private static final int PASS_COST = 6;

    private final SegmentText text;
    private final FieldSlots slots;
    private final Kmp pattern;
    private final DocSet wanted;
    private final @Nullable IntPredicate fields;

    /** Takes null for all fields. */
    SubstringFinder(SegmentText text, FieldSlots slots, Kmp pattern, DocSet wanted, @Nullable IntPredicate fields) {
        this.text = text;
        this.slots = slots;
        this.pattern = pattern;
        this.wanted = wanted;
        this.fields = fields;
    }

    Occurrences scan() {
        Collector found = new Collector(wanted);
        pattern.forEachMatch(text.bytes(), 0, text.bytes().length, found);
        return found.result();
    }

    Occurrences lookUp(SubstringIndex index, int segmentSize, int toList) {
        SuffixArray.Range range = index.suffixes().find(pattern.pattern());
        boolean countable = fields == null && !text.mayEcho(pattern.pattern());
        int documents = countable ? index.documentCounts().in(range) : DocumentCounts.UNKNOWN;
        if (documents > toList) {
            long unwanted = (long) segmentSize - wanted.size();
            if (unwanted * text.bytes().length / segmentSize < (long) range.size() * TRACE_COST) {
                Occurrences excluded =
                        scanUnwanted(unwanted == 0 ? wanted.emptyCopy() : wanted.complement(segmentSize));
                int total = documents - excluded.documents();
                DocSet first = first(index.suffixes(), range, Math.min(toList, total), total);
                return new Occurrences(total, range.size() - excluded.count(), first);
            }
        }
        Collector found = new Collector(wanted);
        index.suffixes().forEachStart(range, Integer.MAX_VALUE, found);
        return found.result();
    }

    private Occurrences scanUnwanted(DocSet unwanted) {
        Collector found = new Collector(unwanted);
        int slot = 0;
        for (int doc = unwanted.next(0); doc != DocSet.END; doc = unwanted.next(doc + 1)) {
            int firstSlot = SortedInts.gallop(slots.docs(), slot, slots.docs().length, doc);
            slot = SortedInts.gallop(slots.docs(), firstSlot, slots.docs().length, doc + 1);
            pattern.forEachMatch(
                    text.bytes(), slots.bytes().start(firstSlot), slots.bytes().start(slot), found);
        }
        return found.result();
    }

    /** Searches twice as much of the text as an even spread would need, and more for as long as that is too little. */
    private DocSet first(SuffixArray suffixes, SuffixArray.Range range, int count, int total) {
        Collector found = new Collector(wanted);
        int length = text.bytes().length;
        for (long reach = 2L * count * length / Math.max(1, total) + 1; found.documents < count; reach *= 4) {
            int end = (int) Math.min(reach, length);
            if (end < (long) range.size() * PASS_COST) {
                pattern.forEachMatch(text.bytes(), 0, end, found);
            } else {
                suffixes.forEachStart(range, end, found);
            }
        }
        return found.docs;
    }

    /** Takes the places where the pattern starts, in any order, and keeps those in some documents and the fields. */
    private final class Collector implements IntConsumer {

        private final DocSet among;
        private final DocSet docs;
        private final boolean mayEcho = text.mayEcho(pattern.pattern());
        private int documents;
        private long count;

        Collector(DocSet among) {
            this.among = among;
            this.docs = among.emptyCopy();
        }

        @Override
        public void accept(int start) {
            int slot = slots.bytes().rangeOf(start);
            int doc = slots.docs()[slot];
            if (among.contains(doc)
                    && (fields == null || fields.test(slots.fields()[slot]))
                    && !(mayEcho && text.isEcho(start, pattern.pattern()))) {
                documents += docs.contains(doc) ? 0 : 1;
                docs.add(doc);
                count++;
            }
        }

        Occurrences result() {
            return new Occurrences(documents, count, docs);
        }
    }
}
