package dev.strand.index.segment;

import dev.strand.strings.CompactInts;
import dev.strand.strings.Kmp;
import dev.strand.strings.SuffixArray;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One search for a pattern in one segment, by the cheapest of three ways.
 *
 * <ul>
 *   <li>A fresh segment is scanned.
 *   <li>In a sealed one, each occurrence in the suffix array is traced to its document.
 *   <li>If those are many, the totals are looked up instead, less what a scan finds in the unwanted documents. The few
 *       documents to be listed are known too, or else searched for at the start of the text.
 * </ul>
 */
final class SubstringFinder {

    /** What tracing an occurrence and passing over one cost, in bytes scanned in the same time. Measured. */
    private static final int TRACE_COST = 32;

    private static final int PASS_COST = 12;

    /** Up to here, sorting the documents that were found is quicker than a bit set over all. */
    private static final int MAX_SORTED = 192;

    private static final int BATCH = 128;

    private static final Occurrences NONE = new Occurrences(0, 0, new int[0]);

    private final SegmentText text;
    private final FieldSlots slots;
    private final Kmp pattern;
    private final DocSet wanted;
    private final @Nullable IntPredicate fields;

    /** Takes null for all fields. */
    SubstringFinder(SegmentText text, FieldSlots slots, Kmp pattern, DocSet wanted, @Nullable IntPredicate fields) {
        this.text = text;
        this.slots = slots;
        this.pattern = pattern.reading(SegmentText.LETTERS);
        this.wanted = wanted;
        this.fields = fields;
    }

    Occurrences scan(int toList) {
        Collector found = new Collector(wanted);
        pattern.forEachMatch(text.bytes(), 0, text.bytes().length, found);
        return found.result(toList);
    }

    /** Takes how many documents the segment has, and how many of them are wanted. */
    Occurrences lookUp(SubstringIndex.Run run, int segmentSize, IntSupplier wantedSize, int toList) {
        SubstringIndex index = run.index();
        SuffixArray.Range range = run.range();
        int documents = fields == null ? index.documentCounts().in(range) : DocumentCounts.UNKNOWN;
        if (documents > toList) {
            long unwanted = (long) segmentSize - wantedSize.getAsInt();
            if (unwanted * text.bytes().length / segmentSize < (long) range.size() * TRACE_COST) {
                Occurrences excluded = unwanted == 0 ? NONE : scanOnly(wanted.complement(segmentSize));
                int total = documents - excluded.documents();
                return new Occurrences(
                        total,
                        range.size() - excluded.count() - text.echoes().countRepeats(text.bytes(), pattern.pattern()),
                        first(index, range, Math.min(toList, total), total));
            }
        }
        Collector found = new Collector(wanted);
        index.suffixes().forEachStart(range, Integer.MAX_VALUE, found);
        return found.result(toList);
    }

    private Occurrences scanOnly(DocSet docs) {
        Collector found = new Collector(docs);
        CompactInts docOfSlot = slots.docs();
        int slot = 0;
        for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
            int firstSlot = docOfSlot.gallop(slot, docOfSlot.size(), doc);
            slot = docOfSlot.gallop(firstSlot, docOfSlot.size(), doc + 1);
            pattern.forEachMatch(
                    text.bytes(), slots.bytes().start(firstSlot), slots.bytes().start(slot), found);
        }
        return found.result(0);
    }

    /** Searches twice as much of the text as an even spread would need, and more for as long as that is too little. */
    private int[] first(SubstringIndex index, SuffixArray.Range range, int count, int total) {
        int[] first = count == 0 ? NONE.first() : index.firstDocuments().in(range, wanted, count);
        int length = text.bytes().length;
        for (long reach = 2L * count * length / Math.max(1, total) + 1; first.length < count; reach *= 4) {
            Collector found = new Collector(wanted);
            int end = (int) Math.min(reach, length);
            if (end < (long) range.size() * PASS_COST) {
                pattern.skim(text.bytes(), 0, end, start -> {
                    found.accept(start);

                    return slots.bytes().end(slots.bytes().rangeOf(start));
                });
            } else {
                index.suffixes().forEachStart(range, end, found);
            }
            first = found.result(count).first();
        }
        return first;
    }

    /** Takes the places where the pattern starts, in any order, and keeps those in some documents and the fields. */
    private final class Collector implements IntConsumer {

        private final DocSet among;
        private final boolean mayEcho = text.echoes().mayRepeat(pattern.pattern());
        private final IntArrayList few = new IntArrayList();
        private final int[] starts = new int[BATCH];
        private final int[] found = new int[BATCH];
        private int waiting;
        private @Nullable DocSet many;
        private long count;

        Collector(DocSet among) {
            this.among = among;
        }

        @Override
        public void accept(int start) {
            if (!mayEcho || !text.echoes().isRepeat(text.bytes(), start, pattern.pattern())) {
                starts[waiting++] = start;
                if (waiting == BATCH) {
                    trace();
                }
            }
        }

        private void trace() {
            int size = slots.docsAtBytes(starts, waiting, fields, found);
            waiting = 0;
            int[] docs = among.sift(found, size, 1);
            count += docs.length;
            if (count <= MAX_SORTED) {
                few.addElements(few.size(), docs);
                return;
            }
            if (many == null) {
                many = among.emptyCopy();
                many.addAll(few.elements(), few.size());
            }
            many.addAll(docs, docs.length);
        }

        Occurrences result(int toList) {
            trace();
            if (many != null) {
                return new Occurrences(many.size(), count, many.first(toList));
            }
            int[] docs = few.toIntArray();
            Arrays.sort(docs);
            int distinct = SortedInts.dropRepeats(docs);
            return new Occurrences(distinct, count, Arrays.copyOf(docs, distinct));
        }
    }
}
