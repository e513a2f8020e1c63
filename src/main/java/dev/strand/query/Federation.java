package dev.strand.query;

import dev.strand.Internal;
import dev.strand.document.FieldValue;
import dev.strand.index.Hit;
import dev.strand.index.column.ValueKey;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.SortKey;
import dev.strand.query.words.Relevance;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The hits of several searches as one list. Each search keeps its own order, and a document is listed once.
 *
 * @param total of all searches. A document that several find counts for each, unless it is among their first hits.
 */
@Internal
public record Federation<T>(int total, List<Entry<T>> page) {

    /**
     * A hit as its caller has made it.
     *
     * @param search the place of the search that found it
     * @param relevance times the search's weight
     * @param identity equal for hits of which only the first is to be listed
     */
    public record Entry<T>(T hit, int search, float relevance, List<byte @Nullable []> sortValues, Object identity) {}

    /** The first hits of one search, and the keys that its caller sorted by. */
    public record Part<T>(int total, List<SortKey> sort, List<Entry<T>> entries) {}

    /** One search among others. */
    public record Member(int place, String index, float weight, SearchSpec spec) {

        public Member {
            if (!(weight >= 0)) {
                throw Refusal.invalid("weight", "cannot be negative");
            }
        }

        /** Takes a field in which hits of any index are to differ, or null. */
        public <T> Part<T> read(Results results, @Nullable String distinct, Function<Hit, T> reader) {
            List<SortKey> sort = spec.listing().sort().stream()
                    .map(SortKey::parse)
                    .takeWhile(key -> !key.isRelevance())
                    .toList();
            Relevance relevance = results.relevance();
            return new Part<>(
                    results.total(),
                    sort,
                    results.hits().stream()
                            .map(hit -> new Entry<>(
                                    reader.apply(hit),
                                    place,
                                    weight * relevance.of(hit.score()),
                                    sort.isEmpty() ? List.of() : results.sortValuesOf(hit),
                                    identityOf(hit, distinct)))
                            .toList());
        }

        private Object identityOf(Hit hit, @Nullable String distinct) {
            List<ByteBuffer> values = new ArrayList<>();
            if (distinct != null) {
                FieldValue.forEach(
                        hit.document().json(),
                        distinct,
                        value -> values.add(ByteBuffer.wrap(ValueKey.of(value.text()))));
            }
            return values.isEmpty() ? List.of(index, hit.id()) : Collections.min(values);
        }
    }

    /** Takes from each part its hits up to the end of the page. */
    public static <T> Federation<T> of(List<Part<T>> parts, int offset, int limit) {
        Comparator<Entry<T>> order = orderOf(parts);
        PriorityQueue<Deque<Entry<T>>> queues = new PriorityQueue<>(Comparator.comparing(Deque::element, order));
        parts.stream()
                .filter(part -> !part.entries.isEmpty())
                .forEach(part -> queues.add(new ArrayDeque<>(part.entries)));
        int total = parts.stream().mapToInt(Part::total).sum();
        Map<Object, Entry<T>> merged = new LinkedHashMap<>();
        while (!queues.isEmpty()) {
            Deque<Entry<T>> best = queues.remove();
            Entry<T> entry = best.remove();
            total -= merged.putIfAbsent(entry.identity, entry) == null ? 0 : 1;
            if (!best.isEmpty()) {
                queues.add(best);
            }
        }
        return new Federation<>(
                total, merged.values().stream().skip(offset).limit(limit).toList());
    }

    private static <T> Comparator<Entry<T>> orderOf(List<Part<T>> parts) {
        if (parts.stream()
                        .map(part -> part.sort.stream().map(SortKey::descending).toList())
                        .distinct()
                        .count()
                > 1) {
            throw Refusal.invalid(
                    "sort", "needs as many keys, in the same directions, in all searches that are merged");
        }
        List<SortKey> keys = parts.isEmpty() ? List.of() : parts.get(0).sort;
        Comparator<Entry<T>> order = (a, b) -> SortKey.compare(keys, a.sortValues, b.sortValues);
        return order.thenComparingDouble(entry -> -entry.relevance).thenComparingInt(Entry::search);
    }
}
