package dev.strand.query;

import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.query.filter.Ordering;
import dev.strand.query.words.RankOrder;
import dev.strand.query.words.WordQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts matches in order: by the sort keys if there are any, else by relevance, and else by age.
 *
 * @param query null if nothing is ranked
 */
record Pages(
        Snapshot snapshot,
        WordQuery.Bounds bounds,
        List<Ordering> order,
        @Nullable RankOrder query) {

    /** A page of at least one hit. It takes the matches apart. */
    List<SegmentHit> page(Matches matches, int offset, int limit) {
        if (query == null) {
            return unranked(matches, offset, limit);
        }
        return order.isEmpty() ? query.best(matches, offset, limit) : sorted(matches, query, offset, limit);
    }

    private List<SegmentHit> unranked(Matches matches, int offset, int limit) {
        return order.isEmpty()
                ? matches.oldest(offset, limit)
                : new FieldOrder(order, bounds).page(snapshot, matches, offset, limit);
    }

    /** Where relevance is one of the keys, only those matches are scored that the keys before it leave a chance. */
    private List<SegmentHit> sorted(Matches matches, RankOrder words, int offset, int limit) {
        int relevance =
                order.stream().map(each -> each.key().isRelevance()).toList().indexOf(true);
        if (relevance < 0) {
            return withScores(unranked(matches, offset, limit), words);
        }
        if (relevance > 0) {
            new FieldOrder(order.subList(0, relevance), bounds).retainFirst(snapshot, matches, offset + limit);
        }
        List<SegmentHit> scored = relevance == 0 && order.get(0).key().descending()
                ? leading(matches, words, offset + limit)
                : words.scored(matches);
        return new FieldOrder(order, bounds).page(snapshot, scored, offset, limit);
    }

    /** Enough of the most relevant that the first so many by all keys are among them. */
    private List<SegmentHit> leading(Matches matches, RankOrder words, int count) {
        Ordering first = order.get(0);
        if (first.steps() == null) {
            return words.bestWithTies(matches, count);
        }
        int total = matches.total();
        List<SegmentHit> best = words.best(matches.copy(), 0, Math.min(total, count + RankOrder.FIRST_BATCH));
        int last = first.standing(best.get(Math.min(count, best.size()) - 1).score());
        Predicate<SegmentHit> isHighEnough = hit -> first.standing(hit.score()) >= last;
        if (best.size() == total || !isHighEnough.test(best.get(best.size() - 1))) {
            return best.stream().takeWhile(isHighEnough).toList();
        }
        return Stream.concat(
                        best.stream().takeWhile(hit -> first.standing(hit.score()) > last),
                        firstOfStep(matches, words, count, last).stream())
                .toList();
    }

    /** Of a large step of scores, the fields that come next choose which hits are worth scoring. */
    private List<SegmentHit> firstOfStep(Matches matches, RankOrder words, int count, int step) {
        ToIntFunction<SegmentHit> stepOf = hit -> order.get(0).standing(hit.score());
        List<Ordering> fields = order.stream()
                .skip(1)
                .takeWhile(each -> !each.key().isRelevance())
                .toList();
        for (long tried = fields.isEmpty() ? Integer.MAX_VALUE : 4L * count; ; tried *= 8) {
            Matches some = matches.copy();
            if (tried < matches.total()) {
                new FieldOrder(fields, bounds).retainFirst(snapshot, some, (int) tried);
            }
            List<SegmentHit> inStep = words.bestWhile(some, hit -> stepOf.applyAsInt(hit) >= step).stream()
                    .filter(hit -> stepOf.applyAsInt(hit) == step)
                    .toList();
            Matches found = Matches.of(snapshot, inStep);
            if (IntStream.range(0, snapshot.segments().size())
                    .allMatch(i -> found.in(i).size() >= count
                            || some.in(i).size() == matches.in(i).size())) {
                return inStep;
            }
        }
    }

    private List<SegmentHit> withScores(List<SegmentHit> page, RankOrder words) {
        Map<SegmentHit, SegmentHit> scored = new HashMap<>();
        for (SegmentHit hit : words.scored(Matches.of(snapshot, page))) {
            scored.put(new SegmentHit(hit.segment(), hit.doc(), 0), hit);
        }
        List<SegmentHit> hits = new ArrayList<>(page);
        hits.replaceAll(hit -> scored.getOrDefault(hit, hit));
        return hits;
    }
}
