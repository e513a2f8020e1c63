package dev.strand.query;

import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Columns;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import dev.strand.problem.Lease;
import dev.strand.query.filter.Ordering;
import dev.strand.query.filter.SortKey;
import dev.strand.query.words.WordQuery;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sorts matches by keys, and ties by age. Each segment picks its first by rank; only those are compared by value. */
record FieldOrder(List<Ordering> keys, WordQuery.Bounds bounds) {

    private record Candidate(int segment, SegmentHit hit, List<byte @Nullable []> values) {}

    /** The bits of a document's score. */
    private interface Scores {
        int of(int segment, int doc);
    }

    /** On a single node every seq is zero. */
    private static final Comparator<Candidate> OLDEST_FIRST = Comparator.<Candidate>comparingLong(
                    each -> each.hit.segment().seq(each.hit.doc()))
            .thenComparingInt(Candidate::segment)
            .thenComparingInt(each -> each.hit.doc());

    private static final Scores UNSCORED = (segment, doc) -> 0;

    List<SegmentHit> page(Snapshot snapshot, Matches matches, int offset, int limit) {
        return page(snapshot, matches, UNSCORED, offset, limit);
    }

    /** A page of hits that have been scored. */
    List<SegmentHit> page(Snapshot snapshot, List<SegmentHit> hits, int offset, int limit) {
        Map<Segment, Int2IntMap> scores = new HashMap<>();
        snapshot.segments().forEach(live -> scores.put(live.segment(), new Int2IntOpenHashMap()));
        hits.forEach(hit ->
                Objects.requireNonNull(scores.get(hit.segment())).put(hit.doc(), Float.floatToRawIntBits(hit.score())));
        List<Int2IntMap> bySegment = snapshot.segments().stream()
                .map(live -> Objects.requireNonNull(scores.get(live.segment())))
                .toList();
        return page(
                snapshot,
                Matches.of(snapshot, hits),
                (segment, doc) -> bySegment.get(segment).get(doc),
                offset,
                limit);
    }

    /** Keeps at least that many of the first matches, and all that tie with those. */
    void retainFirst(Snapshot snapshot, Matches matches, int count) {
        for (int i = 0; i < snapshot.segments().size(); i++) {
            DocSet docs = matches.in(i);
            try (Lease lease = new Lease(bounds.allowance())) {
                Columns columns = snapshot.segments().get(i).segment().columns().within(lease);
                FirstByRanks order = byKeys(columns, doc -> 0);
                docs.retainAll(keys.get(0).contenders(columns, docs, count, true));
                int[] first = order.first(docs, count);
                for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
                    if (order.compare(doc, first[first.length - 1]) > 0) {
                        docs.remove(doc);
                    }
                }
            }
        }
    }

    private List<SegmentHit> page(Snapshot snapshot, Matches matches, Scores scores, int offset, int limit) {
        List<Candidate> candidates = new ArrayList<>();
        boolean isAlone = snapshot.segments().size() == 1;
        List<SortKey> sortKeys = keys.stream().map(Ordering::key).toList();
        Comparator<Candidate> byValues = (a, b) -> SortKey.compare(sortKeys, a.values, b.values);
        for (int i = 0; i < snapshot.segments().size() && limit > 0; i++) {
            int number = i;
            Segment segment = snapshot.segments().get(i).segment();
            try (Lease lease = new Lease(bounds.allowance())) {
                Columns columns = segment.columns().within(lease);
                FirstByRanks order = byKeys(columns, doc -> scores.of(number, doc));
                DocSet docs = keys.get(0).contenders(columns, matches.in(i), offset + limit, keys.size() > 1);
                for (int doc : order.first(docs, offset + limit)) {
                    SegmentHit hit = new SegmentHit(segment, doc, Float.intBitsToFloat(scores.of(i, doc)));
                    candidates.add(new Candidate(i, hit, isAlone ? List.of() : valuesOf(hit)));
                }
            }
            if (i > 0) {
                candidates.sort(byValues.thenComparing(OLDEST_FIRST));
                candidates
                        .subList(Math.min(candidates.size(), offset + limit), candidates.size())
                        .clear();
            }
        }
        return candidates.stream().skip(offset).map(Candidate::hit).toList();
    }

    private List<byte @Nullable []> valuesOf(SegmentHit hit) {
        List<byte @Nullable []> values = new ArrayList<>();
        keys.forEach(key -> values.add(key.valueOf(hit)));
        return values;
    }

    private FirstByRanks byKeys(Columns columns, IntUnaryOperator scoreBits) {
        IntUnaryOperator[] ranks = new IntUnaryOperator[keys.size()];
        for (int i = 0; i < ranks.length; i++) {
            bounds.deadline().check();
            Ordering ordering = keys.get(i);
            int sign = ordering.key().descending() ? -1 : 1;
            ranks[i] = ordering.key().isRelevance()
                    ? doc -> sign * ordering.standing(Float.intBitsToFloat(scoreBits.applyAsInt(doc)))
                    : ordering.ranks(columns);
        }
        return new FirstByRanks(List.of(ranks), bounds.deadline());
    }
}
