package dev.strand.query;

import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.Hit;
import dev.strand.index.LiveSegment;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Occurrences;
import dev.strand.problem.Lease;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.Filter;
import dev.strand.query.filter.SortKey;
import dev.strand.query.match.Mark;
import dev.strand.query.match.Needle;
import dev.strand.query.words.Census;
import dev.strand.query.words.WordFinder;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A search of one snapshot: {@code new Search(snapshot).page(20, 10).words("red fox", WordOptions.DEFAULT)}. */
public final class Search {

    private final Snapshot snapshot;
    private final Census census;
    private WordQuery.Bounds bounds = WordQuery.Bounds.NONE;
    private @Nullable FieldNames fields;
    private @Nullable Filter filter;
    private List<String> facets = List.of();
    private int facetLimit;
    private List<SortKey> order = List.of();
    private int offset;
    private int limit = 10;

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
        this.filter = text.isBlank() ? null : Filter.parse(text, bounds.nesting());
        return this;
    }

    public Search facets(List<String> fields, int valuesEach) {
        this.facets = fields;
        this.facetLimit = valuesEach;
        return this;
    }

    /** Takes keys such as {@code year:desc} or {@code _score:desc}. They replace the usual order. */
    public Search sort(List<String> keys) {
        this.order = keys.stream().map(SortKey::parse).toList();
        return this;
    }

    public Search page(int offset, int limit) {
        this.offset = offset;
        this.limit = limit;
        return this;
    }

    /** Every document that passes the filter, oldest write first. */
    public Results everything() {
        Matches matches = filtered();
        return new Results(matches.total(), unranked(matches), countFacets(matches), facetLimit);
    }

    /** Only plans a words query, which asks the census all that the search would. */
    public WordQuery plan(String text, WordOptions options) {
        return new WordQuery(text, options, fields, snapshot, census, bounds).settled();
    }

    /** Ranked by BM25F. */
    public Results words(String text, WordOptions options) {
        WordQuery query = new WordQuery(text, options, fields, snapshot, census, bounds);
        Matches matches = filtered(query.takeMatches());
        int total = matches.total();
        Facets counts = countFacets(matches);
        int onPage = Math.min(limit, total - offset);
        List<SegmentHit> hits = List.of();
        if (onPage > 0) {
            hits = order.isEmpty() ? query.best(matches, offset, onPage) : sorted(matches, query, onPage);
        }
        return new Results(total, hits, counts, facetLimit)
                .ofWords(
                        query.understanding(),
                        hit -> query.preferencesMetBy((SegmentHit) hit),
                        (hit, marks) -> markWords(query.finder(), hit, marks));
    }

    /** The documents that hold the needle, oldest write first. */
    public Results substring(Needle needle) {
        SubstringSearch search = new SubstringSearch(needle, snapshot, fields, bounds.deadline());
        boolean needsAll = !facets.isEmpty() || !order.isEmpty();
        // A plain search then does no work in proportion to the number of documents.
        Matches matches = filter != null || needsAll ? filtered() : null;
        List<SegmentHit> hits = new ArrayList<>();
        int total = 0;
        long occurrences = 0;
        for (int i = 0; i < snapshot.segments().size(); i++) {
            LiveSegment segment = snapshot.segments().get(i);
            int toList = Math.max(0, offset + limit - total);
            Occurrences found = search.find(
                    i, matches == null ? segment.live() : matches.in(i), needsAll ? Integer.MAX_VALUE : toList);
            for (int rank = Math.max(0, offset - total); rank < Math.min(toList, found.documents()); rank++) {
                hits.add(new SegmentHit(segment.segment(), found.first()[rank], 0));
            }
            if (matches != null) {
                matches.replace(i, found.first());
            }
            total += found.documents();
            occurrences += found.count();
        }
        Results results = matches != null && needsAll
                ? new Results(total, unranked(matches), countFacets(matches), facetLimit)
                : new Results(total, hits, null, 0);
        return results.ofSubstring(occurrences, (hit, marks) -> search.mark(hit.document(), marks));
    }

    private Matches filtered() {
        return filtered(new Matches(snapshot));
    }

    private Matches filtered(Matches matches) {
        for (int i = 0; filter != null && i < snapshot.segments().size(); i++) {
            try (Lease lease = new Lease(bounds.allowance())) {
                filter.retainIn(
                        matches.in(i),
                        snapshot.segments().get(i).segment().columns().within(lease),
                        bounds.deadline());
            }
        }
        return matches;
    }

    private List<SegmentHit> unranked(Matches matches) {
        return order.isEmpty()
                ? matches.oldest(offset, limit)
                : new FieldOrder(order, bounds).page(snapshot, matches, offset, limit);
    }

    /** Where relevance is one of the keys, only those matches are scored that the keys before it leave a chance. */
    private List<SegmentHit> sorted(Matches matches, WordQuery query, int onPage) {
        int relevance = order.stream().map(SortKey::isRelevance).toList().indexOf(true);
        if (relevance < 0) {
            return withScores(unranked(matches), query);
        }
        if (relevance > 0) {
            new FieldOrder(order.subList(0, relevance), bounds).retainFirst(snapshot, matches, offset + onPage);
        }
        boolean leads = relevance == 0 && order.get(0).descending();
        List<SegmentHit> scored = query.bestWithTies(matches, leads ? offset + onPage : matches.total());
        return new FieldOrder(order, bounds).page(snapshot, scored, offset, onPage);
    }

    private List<SegmentHit> withScores(List<SegmentHit> page, WordQuery query) {
        Map<String, SegmentHit> scored = new HashMap<>();
        query.best(Matches.of(snapshot, page), 0, page.size()).forEach(hit -> scored.put(hit.id(), hit));
        return page.stream().map(hit -> scored.getOrDefault(hit.id(), hit)).toList();
    }

    /** Of a copy, as ranking takes the matches apart. */
    private @Nullable Facets countFacets(Matches matches) {
        return facets.isEmpty() ? null : new Facets(facets, snapshot, matches.copy(), bounds);
    }

    private void markWords(WordFinder finder, Hit hit, Highlights highlights) {
        bounds.deadline().check();
        FieldValue.forEach(hit.document().json(), value -> {
            if (snapshot.settings().searches(value)) {
                List<Mark> marks = new ArrayList<>();
                finder.find(value.field(), value.text(), bounds.deadline(), mark -> {
                    if (marks.size() < Highlights.MAX_MARKS) {
                        marks.add(mark);
                    }
                });
                highlights.addWords(value, marks);
            }
        });
    }
}
