package dev.strand.query.sharded;

import dev.strand.index.SegmentHit;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.SortKey;
import dev.strand.query.words.WordQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a search, its hits up to the end of the page, and a page of each facet's values.
 *
 * @param facetsFrom the key at which each of those pages starts
 */
record Finding(SearchSpec spec, Figures figures, Map<String, byte[]> facetsFrom) implements Question<Finding.Found> {
    /** A hit with all that orders it. */
    record Place(String id, long seq, float score, int preferences, List<byte @Nullable []> sortValues) {}

    record Found(int total, long occurrences, List<Place> first, Map<String, FacetPage> facets) {}

    @Override
    public Class<Found> answerType() {
        return Found.class;
    }

    @Override
    public Found ask(Part part, WordQuery.Bounds bounds) {
        SearchSpec.Listing listing = spec.listing();
        Results results = spec.with(new SearchSpec.Listing(0, wanted(), listing.sort(), listing.facets(), 0))
                .runOn(figures.poll().search(part.snapshot(), bounds));
        List<SortKey> keys = keys();
        Map<String, FacetPage> facets = new HashMap<>();
        facetsFrom.forEach((field, from) -> {
            FacetPage page = results.readFacet(field, counts -> FacetPage.of(counts, from));
            bounds.allowance().take(page.memoryBytes());
            facets.put(field, page);
        });
        return new Found(
                results.total(),
                results.occurrences(),
                results.hits().stream()
                        .map(hit -> place((SegmentHit) hit, keys.isEmpty() ? results.preferencesMetBy(hit) : 0, keys))
                        .toList(),
                facets);
    }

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
        return new Found(
                all.stream().mapToInt(Found::total).sum(),
                all.stream().mapToLong(Found::occurrences).sum(),
                all.stream()
                        .flatMap(found -> found.first.stream())
                        .sorted(order())
                        .limit(wanted())
                        .toList(),
                facets);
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
        Comparator<Place> order = (a, b) -> keys.isEmpty() ? Float.compare(b.score, a.score) : 0;
        for (int i = 0; i < keys.size(); i++) {
            int key = i;
            order = order.thenComparing((a, b) -> keys.get(key).compare(a.sortValues.get(key), b.sortValues.get(key)));
        }
        return order.thenComparingInt(place -> -place.preferences).thenComparingLong(Place::seq);
    }

    private static Place place(SegmentHit hit, int preferences, List<SortKey> keys) {
        List<byte @Nullable []> values = new ArrayList<>();
        keys.forEach(key -> values.add(key.key(hit)));
        return new Place(hit.id(), hit.segment().seq(hit.doc()), hit.score(), preferences, values);
    }
}
