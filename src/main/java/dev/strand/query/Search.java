package dev.strand.query;

import dev.strand.Internal;
import dev.strand.document.FieldNames;
import dev.strand.index.Hit;
import dev.strand.index.LiveSegment;
import dev.strand.index.Matches;
import dev.strand.index.OldestHits;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Occurrences;
import dev.strand.index.segment.Prefetch;
import dev.strand.problem.Lease;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.Condition;
import dev.strand.query.filter.FilterText;
import dev.strand.query.filter.Ordering;
import dev.strand.query.filter.SortKey;
import dev.strand.query.match.Mark;
import dev.strand.query.match.Needle;
import dev.strand.query.meaning.Blend;
import dev.strand.query.meaning.Blended;
import dev.strand.query.meaning.Meaning;
import dev.strand.query.meaning.Shortlist;
import dev.strand.query.pattern.Regex;
import dev.strand.query.words.Census;
import dev.strand.query.words.RankOrder;
import dev.strand.query.words.Relevance;
import dev.strand.query.words.Understanding;
import dev.strand.query.words.WordFinder;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.query.words.WordSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A search of one snapshot: {@code new Search(snapshot).page(20, 10).words("red fox", WordOptions.DEFAULT)}. */
public final class Search {

    private Snapshot snapshot;
    private Census census;
    private WordQuery.Bounds bounds = WordQuery.Bounds.NONE;
    private @Nullable FieldNames fields;
    private Condition condition = Condition.NONE;
    private Aggregates aggregates = Aggregates.NONE;
    private List<String> facets = List.of();
    private int facetLimit;
    private List<Ordering> order = List.of();
    private int offset;
    private int limit = 10;
    private float leastRelevance;

    public Search(Snapshot snapshot) {
        this(snapshot, Census.OF_THE_SNAPSHOT);
    }

    /** Of a snapshot that is one shard of an index. */
    public Search(Snapshot snapshot, Census census) {
        this.snapshot = snapshot;
        this.census = census;
    }

    /** Holds it to a depth of nesting, a time and an amount of heap. To be called before {@link #filter}. */
    public Search bounded(WordQuery.Bounds bounds) {
        this.bounds = bounds;
        return this;
    }

    /** Searches only these fields. One that the settings rule out is refused; one that no document has is not. */
    public Search within(List<String> names) {
        for (String name : names) {
            if (!snapshot.settings().maySearch(name)) {
                throw Refusal.invalid("fields", "names " + Refusal.quote(name) + ", which this index does not search");
            }
        }
        this.fields = names.isEmpty() ? null : FieldNames.of(names);
        return this;
    }

    /** A blank filter is none. */
    public Search filter(String text) {
        return filter(FilterText.of(text));
    }

    Search filter(FilterText text) {
        this.condition = text.parse(bounds.nesting(), snapshot.settings());
        return this;
    }

    /** Searches as if the index had only the documents that pass. */
    Search seeing(FilterText visible) {
        if (!visible.isEmpty()) {
            snapshot =
                    snapshot.only(passing(visible.parse(bounds.nesting(), snapshot.settings()), new Matches(snapshot)));
            census = census.ofPart(visible.identity());
        }
        return this;
    }

    Search atLeast(float relevance) {
        this.leastRelevance = relevance;
        return this;
    }

    public Search facets(List<String> fields, int valuesEach) {
        this.facets = fields;
        this.facetLimit = valuesEach;
        return this;
    }

    @Internal
    public Search aggregates(Aggregates aggregates) {
        this.aggregates = aggregates;
        return this;
    }

    /** Takes keys such as {@code year:desc} or {@code _score:desc}. They replace the usual order. */
    public Search sort(List<String> keys) {
        this.order = keys.stream()
                .map(key -> Ordering.of(SortKey.parse(key), snapshot.settings()))
                .toList();
        return this;
    }

    public Search page(int offset, int limit) {
        this.offset = offset;
        this.limit = limit;
        return this;
    }

    /** Every document that passes the filter, oldest write first. */
    public Results everything() {
        return results(
                passing(condition, new Matches(snapshot)),
                field -> passing(condition.without(field), new Matches(snapshot)),
                null);
    }

    /** Only plans a words query, which asks the census all that the search would. */
    public WordQuery plan(String text, WordOptions options) {
        return new WordQuery(text, options, fields, snapshot, census, bounds).settled();
    }

    /** Ranked by BM25F. */
    public Results words(String text, WordOptions options) {
        WordSearch query = WordSearch.of(text, options, fields, snapshot, census, bounds);
        Matches all = leastRelevance > 0 ? relevantMatches(query) : query.takeMatches();
        return results(
                        passing(condition, aggregates.multiFacets().isEmpty() ? all : all.copy()),
                        field -> passing(condition.without(field), all.copy()),
                        query)
                .ofWords(
                        query.understanding(),
                        query::relevance,
                        hit -> query.preferencesMetBy((SegmentHit) hit),
                        (hit, marks) -> markWords(query.finder(), hit, marks));
    }

    private Matches relevantMatches(WordSearch query) {
        Relevance relevance = query.relevance();
        return relevance.of(0) >= leastRelevance
                ? query.takeMatches()
                : Matches.of(
                        snapshot,
                        query.bestWhile(query.takeMatches(), hit -> relevance.of(hit.score()) >= leastRelevance));
    }

    /** By meaning, and by words unless the text is blank. */
    Results blended(String text, WordOptions options, Meaning meaning) {
        WordQuery words = wordsIn(text, options);
        Blend blend = new Blend(snapshot, meaning, words, bounds.deadline());
        Function<String, Blended> without =
                field -> blend.decide(passingWithout(field), field, depth(), leastRelevance);
        Blended hits = without.apply(Meaning.WHOLE_FILTER);
        return results(hits.matches(), field -> without.apply(field).matches(), hits)
                .ofWords(
                        words == null ? Understanding.AS_TYPED : words.understanding(),
                        () -> Relevance.AS_SCORED,
                        hit -> hits.preferencesMetBy((SegmentHit) hit),
                        words == null ? (hit, marks) -> {} : (hit, marks) -> markWords(words.finder(), hit, marks));
    }

    /** The first half of that, for a shard. Takes a name of a filter in {@link Meaning#verdicts}. */
    Shortlist<SegmentHit> shortlist(String text, WordOptions options, Meaning meaning, String filter) {
        return new Blend(snapshot, meaning, wordsIn(text, options), bounds.deadline())
                .shortlist(passingWithout(filter), depth());
    }

    private @Nullable WordQuery wordsIn(String text, WordOptions options) {
        return WordQuery.isBlank(text) ? null : new WordQuery(text, options, fields, snapshot, census, bounds);
    }

    private Matches passingWithout(String field) {
        return passing(
                field.equals(Meaning.WHOLE_FILTER) ? condition : condition.without(field), new Matches(snapshot));
    }

    private int depth() {
        return Math.max(Shortlist.USUAL_DEPTH, offset + limit);
    }

    /** The documents that hold the needle, oldest write first. */
    public Results substring(Needle needle) {
        return holding(new SubstringSearch(needle, snapshot, fields, bounds.deadline()));
    }

    /** The same for a regular expression. */
    @Internal
    public Results regex(Regex regex) {
        return holding(new RegexSearch(regex, snapshot, fields, bounds));
    }

    private Results holding(TextSearch search) {
        BiConsumer<Hit, Highlights> highlighter = search::mark;
        if (order.isEmpty() && !needsSummary()) {
            return oldestHolding(search, highlighter);
        }
        Matches matches = passing(condition, new Matches(snapshot));
        long occurrences = search.narrow(matches, snapshot);
        Function<String, Matches> matching = field -> {
            Matches others = passing(condition.without(field), new Matches(snapshot));
            search.narrow(others, snapshot);
            return others;
        };
        return results(matches, matching, null).ofSubstring(occurrences, highlighter);
    }

    /** Without a filter, it does no work in proportion to the number of documents. */
    private Results oldestHolding(TextSearch search, BiConsumer<Hit, Highlights> highlighter) {
        Matches matches = condition.parts().isEmpty() ? null : passing(condition, new Matches(snapshot));
        OldestHits oldest = new OldestHits(snapshot, offset, limit);
        int total = 0;
        long occurrences = 0;
        for (int i = 0; i < snapshot.segments().size(); i++) {
            LiveSegment segment = snapshot.segments().get(i);
            Occurrences found = search.find(i, matches == null ? segment.live() : matches.in(i), oldest.wanted());
            oldest.add(segment.segment(), found.first());
            total += found.documents();
            occurrences += found.count();
        }
        List<SegmentHit> hits = oldest.page();
        Prefetch.ids(hits);
        return new Results(total, hits, null, 0, checkFields(), snapshot.settings())
                .ofSubstring(occurrences, highlighter);
    }

    /**
     * Takes the matches, what they would be without the filter's parts on a field, and their order if they are ranked.
     */
    private Results results(Matches matches, Function<String, Matches> matching, @Nullable RankOrder query) {
        Pages pages = new Pages(snapshot, bounds, order, query);
        // Of a copy, as ranking takes the matches apart.
        Summary summary =
                needsSummary() ? new Summary(snapshot, bounds, facets, aggregates, matches.copy(), matching) : null;
        Groups groups = summary == null || aggregates.distinct() == null ? null : summary.groups(aggregates.distinct());
        int total = groups == null
                ? matches.total()
                : groups.loners() + groups.counts().size();
        int onPage = Math.min(limit, total - offset);
        List<SegmentHit> hits = List.of();
        if (onPage > 0) {
            hits = groups == null
                    ? pages.page(matches, offset, onPage)
                    : groups.leaders(offset + onPage, (some, count) -> pages.page(some, 0, count))
                            .subList(offset, offset + onPage);
        }
        Prefetch.ids(hits);
        return new Results(total, hits, summary, facetLimit, checkFields(), snapshot.settings()).orderedBy(order);
    }

    private boolean needsSummary() {
        return !facets.isEmpty() || !aggregates.stats().isEmpty() || aggregates.distinct() != null;
    }

    private FieldCheck checkFields() {
        // A segment knows which fields it has, but not whose they are.
        if (snapshot.isPartial() || (condition.parts().isEmpty() && order.isEmpty() && !needsSummary())) {
            return FieldCheck.PASSED;
        }
        List<String> named = new ArrayList<>(condition.fields());
        named.addAll(facets);
        named.addAll(aggregates.stats());
        if (aggregates.distinct() != null) {
            named.add(aggregates.distinct());
        }
        for (Ordering each : order) {
            if (!each.key().isRelevance()) {
                named.add(each.spec().field());
            }
        }
        return FieldCheck.of(named, snapshot);
    }

    private Matches passing(Condition wanted, Matches matches) {
        for (int i = 0; !wanted.parts().isEmpty() && i < snapshot.segments().size(); i++) {
            LiveSegment segment = snapshot.segments().get(i);
            try (Lease lease = new Lease(bounds.allowance())) {
                wanted.filter()
                        .retainIn(
                                matches.in(i),
                                segment.segment().columns(segment.substrings()).within(lease),
                                bounds.deadline());
            }
        }
        return matches;
    }

    private void markWords(WordFinder finder, Hit hit, Highlights highlights) {
        bounds.deadline().check();
        hit.forEachSearched(snapshot.settings(), value -> {
            List<Mark> marks = new ArrayList<>();
            finder.find(value.field(), value.text(), bounds.deadline(), mark -> {
                if (marks.size() < Highlights.MAX_MARKS) {
                    marks.add(mark);
                }
            });
            highlights.addWords(value, marks);
        });
    }
}
