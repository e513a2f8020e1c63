package dev.strand.query;

import dev.strand.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search works out over its matches, besides plain facets.
 *
 * @param multiFacets those of the facets that are counted without the filter's parts on their own field
 * @param facetQuery a word of each facet value starts so
 * @param byValue those of the facets that list their first values, and not their commonest
 * @param distinct only the best hit is listed for each value of this field
 */
@Internal
public record Aggregates(
        List<String> multiFacets,
        List<String> byValue,
        String facetQuery,
        List<String> stats,
        @Nullable String distinct) {

    public static final Aggregates NONE = new Aggregates(List.of(), List.of(), "", List.of(), null);

    public Aggregates distinctBy(@Nullable String field) {
        return new Aggregates(multiFacets, byValue, facetQuery, stats, field);
    }
}
