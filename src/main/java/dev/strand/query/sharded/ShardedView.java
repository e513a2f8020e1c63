package dev.strand.query.sharded;

import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.index.Inventory;
import dev.strand.index.Snapshot;
import dev.strand.query.Aggregates;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.SortedHit;
import dev.strand.query.filter.ValueCounts.Tally;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.meaning.Meaning;
import dev.strand.query.suggest.Vocabulary;
import dev.strand.query.view.IndexView;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.KeywordTrie;
import java.util.ArrayList;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An index in shards. */
public record ShardedView(Shards shards, IndexSettings settings, WordQuery.Bounds bounds) implements IndexView {
    private static final int EXPORT_BYTES = 128 << 10;

    private static final byte[] FIRST_KEY = {};

    private record FetchedHit(Document document, float score, List<byte @Nullable []> sortValues) implements SortedHit {
        @Override
        public String id() {
            return document.id();
        }
    }

    @Override
    public Results search(SearchSpec asked) {
        Snapshot whole = shards.whole();
        if (whole != null) {
            return new SnapshotView(whole, bounds).search(asked);
        }
        SearchSpec ordered = asked.orderedFor(settings);
        Figures figures = ordered.hasWords() ? figures(ordered) : Figures.NONE;
        Meaning meaning = ordered.meaning();
        SearchSpec spec = meaning == null ? ordered : Shortlisting.decide(ordered, meaning, figures, shards);
        // On no documents at all, it still gives the corrections and a highlighter.
        Results planned = spec.runOn(figures.poll().search(Snapshot.empty(settings), bounds));
        Map<String, byte[]> facetsFrom = new HashMap<>();
        if (spec.listing().facetLimit() > 0) {
            spec.listing().facets().forEach(field -> facetsFrom.put(field, FIRST_KEY));
        }
        Finding.Found found = shards.ask(new Finding(spec, figures, facetsFrom, FIRST_KEY));

        List<Place> page = found.first().stream().skip(spec.listing().offset()).toList();
        List<FetchedHit> hits = withDocuments(page);
        Map<String, List<ValueCount>> facets = new LinkedHashMap<>();
        for (String field : spec.listing().facets()) {
            facets.put(field, topValues(field, found.facets().getOrDefault(field, FacetPage.EMPTY), spec, figures));
        }
        int total = found.total() + countGroups(found.groups(), spec, figures);
        return planned.asFound(total, found.occurrences(), hits, facets, found.stats(), found.fields());
    }

    @Override
    public Inventory inventory() {
        return shards.ask(new DocumentQuestion.Stocktaking());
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

    private List<FetchedHit> withDocuments(List<Place> page) {
        Map<String, Document> fetched = fetch(page.stream()
                .filter(place -> !place.hasDocument())
                .map(Place::id)
                .toList());
        List<FetchedHit> hits = new ArrayList<>();
        for (Place place : page) {
            Document document = place.hasDocument() ? place.document() : fetched.get(place.id());
            hits.add(new FetchedHit(Objects.requireNonNull(document), place.score(), place.sortValues()));
        }
        return hits;
    }

    /** Keeps only the best so far of a facet's pages. */
    private List<ValueCount> topValues(String field, FacetPage first, SearchSpec spec, Figures figures) {
        int limit = spec.listing().facetLimit();
        Aggregates asked = spec.listing().aggregates();
        SearchSpec onlyThis = only(
                spec,
                List.of(field),
                new Aggregates(asked.multiFacets(), List.of(), asked.facetQuery(), List.of(), null));
        Stream<List<Tally>> pages = pages(
                        first,
                        from -> Objects.requireNonNull(
                                shards.ask(new Finding(onlyThis, figures, Map.of(field, from), null))
                                        .facets()
                                        .get(field)))
                .map(FacetPage::tallies);
        return asked.byValue().contains(field)
                ? Tally.first(pages.flatMap(List::stream).iterator(), limit)
                : Tally.top(
                        pages.reduce(
                                List.of(),
                                (best, more) -> Tally.best(Stream.concat(best.stream(), more.stream()), limit)),
                        limit);
    }

    private int countGroups(FacetPage first, SearchSpec spec, Figures figures) {
        String field = spec.listing().aggregates().distinct();
        SearchSpec onlyThis = only(spec, List.of(), Aggregates.NONE.distinctBy(field));
        return pages(
                        first,
                        from -> shards.ask(new Finding(onlyThis, figures, Map.of(), from))
                                .groups())
                .mapToInt(page -> page.tallies().size())
                .sum();
    }

    /** Each is asked for when it is reached. */
    private Stream<FacetPage> pages(FacetPage first, Function<byte[], FacetPage> startingAt) {
        return Stream.iterate(first, Objects::nonNull, page -> {
            bounds.deadline().check();
            return page.next() == null ? null : startingAt.apply(page.next());
        });
    }

    private static SearchSpec only(SearchSpec spec, List<String> facets, Aggregates aggregates) {
        return spec.with(new SearchSpec.Listing(0, 0, List.of(), facets, 0, aggregates));
    }

    private Map<String, Document> fetch(List<String> ids) {
        return new DocumentQuestion.Fetching(ids).from(shards);
    }
}
