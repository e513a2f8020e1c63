package dev.strand.query.sharded;

import dev.strand.index.Hit;
import dev.strand.index.SegmentHit;
import dev.strand.query.FieldCheck;
import dev.strand.query.Groups;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.SortKey;
import dev.strand.query.filter.Stats;
import dev.strand.query.words.WordQuery;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a search, its hits up to the end of the page, and a page of each facet's values and of its groups.
 *
 * @param facetsFrom the key at which each of those pages starts
 * @param groupsFrom likewise, or null for no page of groups
 * @param staysHere whether the answer is for the node that works it out
 */
record Finding(
        SearchSpec spec,
        Figures figures,
        Map<String, byte[]> facetsFrom,
        byte @Nullable [] groupsFrom,
        boolean staysHere)
        implements Question<Finding.Found> {

    /** Up to here, sending documents that may not make the page costs less than a further round for those that do. */
    private static final int MAX_SENT_BYTES = 64 << 10;

    Finding(SearchSpec spec, Figures figures, Map<String, byte[]> facetsFrom, byte @Nullable [] groupsFrom) {
        this(spec, figures, facetsFrom, groupsFrom, false);
    }

    /** With {@code distinct}, the total is only of the matches that are in no group. */
    record Found(
            int total,
            long occurrences,
            List<Place> first,
            Map<String, FacetPage> facets,
            FacetPage groups,
            Map<String, Stats> stats,
            FieldCheck fields) {}

    @Override
    public boolean onlySearches() {
        return true;
    }

    @Override
    public Finding forThisNode() {
        return new Finding(spec, figures, facetsFrom, groupsFrom, true);
    }

    @Override
    public Class<Found> answerType() {
        return Found.class;
    }

    @Override
    public Found ask(Part part, WordQuery.Bounds bounds) {
        SearchSpec.Listing listing = spec.listing();
        Results results = spec.with(
                        new SearchSpec.Listing(0, wanted(), listing.sort(), listing.facets(), 0, listing.aggregates()))
                .runOn(figures.poll().search(part.snapshot(), bounds));
        Map<String, FacetPage> facets = new HashMap<>();
        facetsFrom.forEach((field, from) -> {
            FacetPage page = results.summary().readFacet(field, counts -> FacetPage.of(counts, from));
            bounds.allowance().take(page.memoryBytes());
            facets.put(field, page);
        });
        String distinct = listing.aggregates().distinct();
        Groups groups = distinct == null ? null : results.summary().groups(distinct);
        return new Found(
                groups == null ? results.total() : groups.loners(),
                results.occurrences(),
                places(results, groups),
                facets,
                groups == null || groupsFrom == null ? FacetPage.EMPTY : FacetPage.of(groups.counts(), groupsFrom),
                results.stats(),
                results.fieldCheck());
    }

    /** The best hit of one of the first groups is among the first groups of its shard, so none is missed. */
    @Override
    public Found merge(List<Found> all) {
        Map<String, FacetPage> facets = new HashMap<>();
        for (String field : facetsFrom.keySet()) {
            facets.put(
                    field,
                    FacetPage.sum(all.stream()
                            .map(found -> Objects.requireNonNull(found.facets.get(field)))
                            .toList()));
        }
        Map<String, Stats> stats = new LinkedHashMap<>();
        all.forEach(found -> found.stats.forEach((field, some) -> stats.merge(field, some, Stats::plus)));
        Set<ByteBuffer> seen = new HashSet<>();
        return new Found(
                all.stream().mapToInt(Found::total).sum(),
                all.stream().mapToLong(Found::occurrences).sum(),
                all.stream()
                        .flatMap(found -> found.first.stream())
                        .sorted(order())
                        .filter(place -> place.group() == null || seen.add(ByteBuffer.wrap(place.group())))
                        .limit(wanted())
                        .toList(),
                facets,
                FacetPage.sum(all.stream().map(Found::groups).toList()),
                stats,
                all.stream().map(Found::fields).reduce(FieldCheck::plus).orElseThrow());
    }

    private int wanted() {
        return spec.listing().limit() == 0
                ? 0
                : spec.listing().offset() + spec.listing().limit();
    }

    private List<SortKey> keys() {
        return spec.listing().sort().stream().map(SortKey::parse).toList();
    }

    /** By the sort keys if there are any, and else by score and preferences. The older write wins a tie. */
    private Comparator<Place> order() {
        List<SortKey> keys = keys();
        Comparator<Place> order = (a, b) -> keys.isEmpty()
                ? Float.compare(b.score(), a.score())
                : SortKey.compare(keys, a.sortValues(), b.sortValues());
        return order.thenComparingInt(place -> -place.preferences()).thenComparingLong(Place::seq);
    }

    private List<Place> places(Results results, @Nullable Groups groups) {
        List<Hit> hits = staysHere ? results.hits() : results.fetchedHits();
        List<Place> places = new ArrayList<>(hits.size());
        long bytes = 0;
        for (Hit each : hits) {
            SegmentHit hit = (SegmentHit) each;
            places.add(new Place.Here(hit, results, groups == null ? null : groups.keyOf(hit)));
            bytes += staysHere ? 0 : hit.segment().sourceBytes(hit.doc());
        }
        if (!staysHere) {
            boolean withDocuments = bytes <= MAX_SENT_BYTES;
            places.replaceAll(place -> Place.Sent.of(place, withDocuments));
        }
        return places;
    }
}
