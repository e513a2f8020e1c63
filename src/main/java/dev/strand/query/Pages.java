package dev.strand.query;

import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.query.filter.Ordering;
import dev.strand.query.words.WordQuery;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        @Nullable WordQuery query) {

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
    private List<SegmentHit> sorted(Matches matches, WordQuery words, int offset, int limit) {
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
                : words.bestWithTies(matches, matches.total());
        return new FieldOrder(order, bounds).page(snapshot, scored, offset, limit);
    }

    /** That many of the most relevant, and all that the first key ties with the last of them. */
    private List<SegmentHit> leading(Matches matches, WordQuery words, int count) {
        Ordering first = order.get(0);
        if (first.steps() == null) {
            return words.bestWithTies(matches, count);
        }
        List<SegmentHit> best = words.best(matches.copy(), 0, count);
        int last = first.standing(best.get(best.size() - 1).score());
        return words.bestWhile(matches, hit -> first.standing(hit.score()) >= last);
    }

    private List<SegmentHit> withScores(List<SegmentHit> page, WordQuery words) {
        Map<String, SegmentHit> scored = new HashMap<>();
        words.best(Matches.of(snapshot, page), 0, page.size()).forEach(hit -> scored.put(hit.id(), hit));
        return page.stream().map(hit -> scored.getOrDefault(hit.id(), hit)).toList();
    }
}
