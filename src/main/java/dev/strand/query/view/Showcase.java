package dev.strand.query.view;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Limit;
import dev.strand.problem.Refusal;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.Ordering;
import dev.strand.query.filter.SortKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An index as a searcher gets it: with its hidden fields out of reach, and its usual order and grouping. */
@Internal
public record Showcase(IndexView view, Limit nesting) {

    public Results search(SearchSpec asked) {
        IndexSettings settings = view.settings();
        if (settings.displayedFields() != null) {
            refuseHiddenFields(asked);
        }
        SearchSpec.Listing listing = asked.listing();
        if (settings.distinct() != null && listing.aggregates().distinct() == null) {
            listing = listing.with(listing.aggregates().distinctBy(settings.distinct()));
        }
        return view.search(asked.with(settings.order().isEmpty() ? listing : listing.sortedBy(orderOf(asked))));
    }

    /** Whether any document has the field or not, so that the refusal tells nothing. */
    public void requireDisplayed(String field, String parameter) {
        if (!view.settings().displays(field)) {
            throw Refusal.invalid(parameter, "names " + Refusal.quote(field) + ", which this index does not display");
        }
    }

    private void refuseHiddenFields(SearchSpec spec) {
        IndexSettings settings = view.settings();
        SearchSpec.Listing listing = spec.listing();
        spec.scope().condition().parse(nesting, settings).fields().forEach(field -> requireDisplayed(field, "filter"));
        listing.facets().forEach(field -> requireDisplayed(field, "facets"));
        listing.aggregates().stats().forEach(field -> requireDisplayed(field, "stats"));
        Stream.ofNullable(listing.aggregates().distinct()).forEach(field -> requireDisplayed(field, "distinct"));
        listing.sort().stream()
                .map(SortKey::parse)
                .filter(key -> !key.isRelevance())
                .forEach(key ->
                        requireDisplayed(Ordering.of(key, settings).spec().field(), "sort"));
    }

    /** The search's own keys, and then the index's. Those after relevance get its near ties, and it gets theirs. */
    private List<String> orderOf(SearchSpec spec) {
        List<String> keys = new ArrayList<>(spec.listing().sort());
        for (String key : view.settings().order()) {
            keys.add(
                    SortKey.parse(key).isRelevance()
                                    && spec.isRanked()
                                    && spec.listing().limit() > 0
                            ? nearTiesOf(spec)
                            : key);
        }
        keys.add(SortKey.RELEVANCE);
        return keys;
    }

    /** Steps start at the best hit, or two that are level with it could fall on both sides of one. */
    private String nearTiesOf(SearchSpec spec) {
        Results best = view.search(spec.with(SearchSpec.Listing.page(0, 1)));
        float top = best.hits().isEmpty() ? 0 : best.hits().get(0).score();
        float height = best.relevance().nearness(top);
        return height > 0 ? new SortKey.Steps(top, height).written() : SortKey.RELEVANCE;
    }
}
