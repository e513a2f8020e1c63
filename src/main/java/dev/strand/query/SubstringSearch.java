package dev.strand.query;

import dev.strand.analysis.Folding;
import dev.strand.analysis.OffsetUnit;
import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.Hit;
import dev.strand.index.LiveSegment;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Occurrences;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SubstringIndex;
import dev.strand.problem.Deadline;
import dev.strand.query.match.Located;
import dev.strand.query.match.Needle;
import dev.strand.query.match.Span;
import dev.strand.strings.Kmp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a needle in segments and in documents.
 *
 * <p>Segments hold folded text only. An exact needle therefore uses them to find candidates, and then reads those.
 */
final class SubstringSearch implements TextSearch {

    private final Needle needle;
    private final Snapshot snapshot;
    private final @Nullable FieldNames fields;
    private final Deadline deadline;

    /** What is looked for in the folded text. Null if folding leaves nothing. */
    private final @Nullable Kmp folded;

    private final List<SubstringIndex.@Nullable Run> runs;

    SubstringSearch(Needle needle, Snapshot snapshot, @Nullable FieldNames fields, Deadline deadline) {
        this.deadline = deadline;
        this.needle = needle;
        this.snapshot = snapshot;
        this.fields = fields;
        this.folded = needle.isExact() ? foldedForm(needle.text()) : needle.kmp();
        List<@Nullable SubstringIndex> indexes = new ArrayList<>();
        snapshot.segments().forEach(segment -> indexes.add(segment.substrings()));
        this.runs = folded == null ? List.of() : SubstringIndex.find(indexes, folded.pattern());
    }

    @Override
    public Occurrences find(int segment, DocSet docs, int toList) {
        return needle.isExact() ? findExact(segment, docs.copy()) : occurrences(needle.kmp(), segment, docs, toList);
    }

    private static @Nullable Kmp foldedForm(String text) {
        byte[] bytes = Folding.foldCodePoints(text);
        return bytes.length == 0 ? null : new Kmp(bytes);
    }

    private Occurrences findExact(int number, DocSet docs) {
        Segment segment = snapshot.segments().get(number).segment();
        if (folded != null) {
            DocSet candidates = segment.composedDocuments();
            Arrays.stream(occurrences(folded, number, docs, Integer.MAX_VALUE).first())
                    .forEach(candidates::add);
            docs.retainAll(candidates);
        }
        long count = 0;
        for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
            long inDocument = count(new SegmentHit(segment, doc, 0));
            count += inDocument;
            if (inDocument == 0) {
                docs.remove(doc);
            }
        }
        return new Occurrences(docs.size(), count, docs.first(Integer.MAX_VALUE));
    }

    @Override
    public void mark(Hit hit, Highlights highlights) {
        forEachValue(
                hit,
                Highlights.MAX_MARKS,
                (value, found) -> highlights.addOccurrences(value, found.first(), found.count()));
    }

    private long count(Hit hit) {
        long[] count = {0};
        forEachValue(hit, 0, (value, found) -> count[0] += found.count());
        return count[0];
    }

    private void forEachValue(Hit hit, int maxListed, BiConsumer<FieldValue, Located<Span>> visitor) {
        deadline.check();
        hit.forEachSearched(snapshot.settings(), value -> {
            if (fields == null || fields.covers(value.field())) {
                visitor.accept(value, needle.locate(needle.prepare(value.text()), OffsetUnit.UTF16, maxListed));
            }
        });
    }

    private Occurrences occurrences(Kmp pattern, int number, DocSet among, int toList) {
        deadline.check();
        LiveSegment segment = snapshot.segments().get(number);
        IntSupplier size = among == segment.live() ? segment::size : among::size;
        return segment.segment().occurrences(pattern, runs.get(number), among, size, fields, toList);
    }
}
