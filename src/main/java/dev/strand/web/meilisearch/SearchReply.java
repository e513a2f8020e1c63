package dev.strand.web.meilisearch;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.strand.web.RawJson;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The reply to one search, or to several whose hits are merged. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record SearchReply(
        @Nullable String indexUid,
        List<RawJson> hits,
        @Nullable String query,
        long processingTimeMs,
        @JsonUnwrapped Paging.Position position,
        @Nullable Map<String, Map<String, Integer>> facetDistribution,
        @Nullable Map<String, Facets.Range> facetStats,
        @Nullable Map<String, Facets> facetsByIndex,
        @Nullable Map<String, String> performanceDetails,
        @Nullable Integer semanticHitCount) {

    static long millisSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1_000_000;
    }

    /** Null unless they are asked for. A search is timed as one step. */
    static @Nullable Map<String, String> timings(Parameters given, long startedNanos) {
        return given.flag("showPerformanceDetails")
                ? Map.of("search", (System.nanoTime() - startedNanos) / 1_000 + "µs")
                : null;
    }
}
