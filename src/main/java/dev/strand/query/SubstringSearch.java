package dev.strand.query;

import dev.strand.analysis.Folding;
import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.IndexSettings;
import dev.strand.index.LiveSegment;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Occurrences;
import dev.strand.problem.Deadline;
import dev.strand.query.match.Located;
import dev.strand.query.match.Mark;
import dev.strand.query.match.Needle;
import dev.strand.query.match.Span;
import dev.strand.strings.Kmp;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a needle in segments and in documents.
 *
 * <p>Segments hold folded text only. An exact needle therefore uses them to find candidates, and then reads those.
 */
final class SubstringSearch {

    private final Needle needle;
    private final IndexSettings settings;
    private final @Nullable FieldNames fields;
    private final Deadline deadline;

    SubstringSearch(Needle needle, IndexSettings settings, @Nullable FieldNames fields, Deadline deadline) {
        this.deadline = deadline;
        this.needle = needle;
        this.settings = settings;
        this.fields = fields;
    }

    /** Finds the needle among the documents, and lists at least the first {@code toList}. */
    Occurrences find(LiveSegment segment, DocSet docs, int toList) {
        return needle.isExact() ? findExact(segment, docs.copy()) : occurrences(needle.kmp(), segment, docs, toList);
    }

    private Occurrences findExact(LiveSegment segment, DocSet docs) {
        byte[] folded = Folding.foldCodePoints(needle.text());
        if (folded.length > 0) {
            DocSet candidates = segment.segment().composedDocuments();
            Arrays.stream(occurrences(new Kmp(folded), segment, docs, Integer.MAX_VALUE)
                            .first())
                    .forEach(candidates::add);
            docs.retainAll(candidates);
        }
        long count = 0;
        for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
            long inDocument = count(segment.segment().document(doc));
            count += inDocument;
            if (inDocument == 0) {
                docs.remove(doc);
            }
        }
        return new Occurrences(docs.size(), count, docs.first(Integer.MAX_VALUE));
    }

    void mark(Document document, Highlights highlights) {
        forEachValue(
                document,
                Highlights.MAX_MARKS,
                (value, found) -> highlights.addOccurrences(
                        value,
                        found.first().stream()
                                .map(span -> new Mark(span.start(), span.end(), 0))
                                .toList(),
                        found.count()));
    }

    private long count(Document document) {
        long[] count = {0};
        forEachValue(document, 0, (value, found) -> count[0] += found.count());
        return count[0];
    }

    private void forEachValue(Document document, int maxListed, BiConsumer<FieldValue, Located<Span>> visitor) {
        deadline.check();
        FieldValue.forEach(document.json(), value -> {
            if (settings.searches(value) && (fields == null || fields.covers(value.field()))) {
                visitor.accept(value, needle.locate(needle.prepare(value.text()), OffsetUnit.UTF16, maxListed));
            }
        });
    }

    private Occurrences occurrences(Kmp pattern, LiveSegment segment, DocSet among, int toList) {
        deadline.check();
        IntSupplier size = among == segment.live() ? segment::size : among::size;
        return segment.segment().occurrences(pattern, segment.substrings(), among, size, fields, toList);
    }
}
