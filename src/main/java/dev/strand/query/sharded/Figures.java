package dev.strand.query.sharded;

import dev.strand.index.Snapshot;
import dev.strand.index.segment.FieldTotals;
import dev.strand.query.Search;
import dev.strand.query.words.Census;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.Keyword;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link Census} has been asked so far: as one shard counted it, or added up over all. */
record Figures(int documents, Map<String, FieldTotals> fields, Map<String, Long> counts, Map<String, WordBag> words) {
    static final Figures NONE = new Figures(0, Map.of(), Map.of(), Map.of());

    Figures plus(Figures other) {
        return new Figures(
                Math.addExact(documents, other.documents),
                merged(fields, other.fields, FieldTotals::plus),
                merged(counts, other.counts, Long::sum),
                merged(words, other.words, (a, b) -> WordBag.sum(List.of(a, b))));
    }

    /** These with the sums of a later round, which counts the documents and fields again. */
    Figures extendedBy(Figures later) {
        return new Figures(0, Map.of(), counts, words).plus(later);
    }

    Poll poll() {
        return new Poll(this, null);
    }

    /** One that also draws on earlier queries. */
    Poll poll(KnownFigures earlier) {
        return new Poll(this, earlier);
    }

    private static <V> Map<String, V> merged(Map<String, V> first, Map<String, V> second, BiFunction<V, V, V> sum) {
        Map<String, V> merged = new HashMap<>(first);
        second.forEach((name, value) -> merged.merge(name, value, sum));
        return merged;
    }

    /**
     * Answers from the known sums, and notes a snapshot's own share of whatever else is asked. As it guesses alike on
     * every shard, all are asked the same.
     */
    static final class Poll implements Census {
        private static final int MAX_NAME = 36;

        private final Figures known;
        private final @Nullable KnownFigures earlier;
        private final Map<String, Long> counts = new HashMap<>();
        private final Map<String, WordBag> words = new HashMap<>();

        private Poll(Figures known, @Nullable KnownFigures earlier) {
            this.known = earlier == null
                    ? known
                    : new Figures(
                            known.documents, known.fields, new HashMap<>(known.counts), new HashMap<>(known.words));
            this.earlier = earlier;
        }

        /** What it was given, and what it has drawn on. */
        Figures known() {
            return known;
        }

        Search search(Snapshot shard, WordQuery.Bounds bounds) {
            return new Search(shard.amid(known.fields), this).bounded(bounds);
        }

        boolean hasGuessed() {
            return !counts.isEmpty() || !words.isEmpty();
        }

        Figures shareOf(Snapshot shard) {
            return new Figures(shard.documentCount(), shard.fieldTotals(), counts, words);
        }

        @Override
        public int documents(Snapshot snapshot) {
            return known.documents;
        }

        @Override
        public long count(Supplier<String> name, long likely, LongSupplier own) {
            String key = shortened(name.get());
            Long sum = earlier == null ? known.counts.get(key) : known.counts.computeIfAbsent(key, earlier::count);
            if (sum == null) {
                counts.put(key, own.getAsLong());
            }
            return sum == null ? likely : sum;
        }

        @Override
        public List<Keyword> words(Supplier<String> name, Supplier<List<Keyword>> own) {
            String key = shortened(name.get());
            WordBag sum = earlier == null ? known.words.get(key) : known.words.computeIfAbsent(key, earlier::words);
            if (sum == null) {
                words.put(key, WordBag.of(own.get().iterator()));
            }
            return sum == null ? List.of() : sum.words();
        }

        /** A name may spell out a whole plan, and travels with every round. */
        private static String shortened(String name) {
            return name.length() <= MAX_NAME
                    ? name
                    : UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8))
                            .toString();
        }
    }
}
