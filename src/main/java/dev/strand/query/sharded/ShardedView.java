package dev.strand.query.sharded;

import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.ValueCounts.Tally;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.suggest.Vocabulary;
import dev.strand.query.view.IndexView;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.KeywordTrie;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An index in shards. */
public record ShardedView(Shards shards, IndexSettings settings, WordQuery.Bounds bounds) implements IndexView {
    private static final int EXPORT_BYTES = 128 << 10;

    private record FetchedHit(Document document, float score) implements Hit {
        @Override
        public String id() {
            return document.id();
        }
    }

    @Override
    public Results search(SearchSpec asked) {
        SearchSpec spec = asked.orderedFor(settings);
        Figures figures = spec.isRanked() ? figures(spec) : Figures.NONE;
        // On no documents at all, it still gives the corrections and a highlighter.
        Results planned = spec.runOn(figures.poll().search(Snapshot.empty(settings), bounds));
        Map<String, byte[]> facetsFrom = new HashMap<>();
        spec.listing().facets().forEach(field -> facetsFrom.put(field, new byte[0]));
        Finding.Found found = shards.ask(new Finding(spec, figures, facetsFrom));

        List<Finding.Place> page =
                found.first().stream().skip(spec.listing().offset()).toList();
        Map<String, Document> documents =
                fetch(page.stream().map(Finding.Place::id).toList());
        List<FetchedHit> hits = page.stream()
                .map(place -> new FetchedHit(Objects.requireNonNull(documents.get(place.id())), place.score()))
                .toList();
        Map<String, List<ValueCount>> facets = new LinkedHashMap<>();
        spec.listing()
                .facets()
                .forEach(field -> facets.put(
                        field,
                        topValues(field, Objects.requireNonNull(found.facets().get(field)), spec, figures)));
        return planned.asFound(found.total(), found.occurrences(), hits, facets);
    }

    @Override
    public Vocabulary vocabulary() {
        return new ShardedVocabulary(this);
    }

    @Override
    public KeywordTrie wordsUnder(byte[] prefix) {
        return shards.ask(new WordQuestion.Under(prefix)).toTrie();
    }

    @Override
    public List<Lookup> lookUp(List<byte[]> words) {
        Set<byte[]> distinct = new TreeSet<>(Arrays::compareUnsigned);
        distinct.addAll(words);
        KeywordTrie whole =
                shards.ask(new WordQuestion.Named(List.copyOf(distinct))).toTrie();
        Map<byte[], Long> started = new TreeMap<>(Arrays::compareUnsigned);
        shards.ask(new WordQuestion.Starting(List.copyOf(distinct)))
                .words()
                .forEach(prefix -> started.put(prefix.key(), prefix.occurrences()));
        return words.stream()
                .map(key -> Lookup.of(key, whole, started.getOrDefault(key, 0L)))
                .toList();
    }

    @Override
    public @Nullable Document get(String id) {
        return fetch(List.of(id)).get(id);
    }

    @Override
    public Iterator<Document> documents() {
        Iterator<Document> documents = new Rounds<>() {
            private long next;

            @Override
            boolean isOver() {
                return next == DocumentQuestion.Exporting.END;
            }

            @Override
            List<Document> nextRound() {
                DocumentQuestion.Exporting.Run run = shards.ask(new DocumentQuestion.Exporting(next, EXPORT_BYTES));
                next = run.next();
                return run.documents();
            }
        };
        // The first round is asked now, while a failure can still be refused cleanly.
        return documents.hasNext() ? documents : Collections.emptyIterator();
    }

    Figures figures(SearchSpec spec) {
        return Counting.settle(spec, false, shards, Snapshot.empty(settings), bounds);
    }

    List<String> readings(SearchSpec spec) {
        Snapshot empty = Snapshot.empty(settings);
        return Counting.settle(spec, true, shards, empty, bounds)
                .poll()
                .search(empty, bounds)
                .plan(spec.text(), spec.options())
                .readings();
    }

    /** Asks for the rest of a facet page by page, and keeps only the best so far. */
    private List<ValueCount> topValues(String field, FacetPage first, SearchSpec spec, Figures figures) {
        int limit = spec.listing().facetLimit();
        SearchSpec onlyThis = spec.with(new SearchSpec.Listing(0, 0, List.of(), List.of(field), 0));
        List<Tally> best = first.tallies();
        for (byte[] next = first.next(); next != null && limit > 0; ) {
            bounds.deadline().check();
            FacetPage page = Objects.requireNonNull(shards.ask(new Finding(onlyThis, figures, Map.of(field, next)))
                    .facets()
                    .get(field));
            best = Tally.best(Stream.concat(best.stream(), page.tallies().stream()), limit);
            next = page.next();
        }
        return Tally.top(best, limit);
    }

    private Map<String, Document> fetch(List<String> ids) {
        return new DocumentQuestion.Fetching(ids).from(shards);
    }
}
