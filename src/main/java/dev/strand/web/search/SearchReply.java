package dev.strand.web.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.document.Projection;
import dev.strand.index.Hit;
import dev.strand.query.FieldCheck.Warning;
import dev.strand.query.FieldSpan;
import dev.strand.query.Highlights;
import dev.strand.query.Results;
import dev.strand.query.filter.Stats;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.Correction;
import dev.strand.web.RawJson;
import io.swagger.v3.oas.annotations.media.Schema;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
record SearchReply(
        @Schema(description = "How many documents match, exactly.")
        int total,

        @Schema(description = "Substring and regex: how often it occurs in all of them.") @Nullable
        Long occurrences,

        @Schema(description = "The time that the search took in the server.")
        long tookMicros,

        List<SearchHit> hits,

        @Schema(description = "Each replacement of a misspelt word that led to a hit, best first.")
        List<Correction> corrections,

        @Schema(description = "The whole query as it was best understood, if that differs.") @Nullable
        String didYouMean,

        @Schema(description = "With `match=best`: how many of the query's words the hits lack.")
        int missingWords,

        @Schema(description = "For each field asked for, its commonest values over all matches.")
        Map<String, List<ValueCount>> facets,

        @Schema(description = "For each field asked for, the range of its numbers or dates over all matches.") @Nullable
        Map<String, FieldStats> stats,

        @Schema(description = "A filter, sort or facet on a field that no document has.")
        List<Warning> warnings) {

    record FieldStats(
            @Schema(implementation = Object.class, description = "A number, a date, or null if `count` is 0.")
            RawJson min,

            @Schema(implementation = Object.class) RawJson max,

            @Schema(description = "How many of the matches have a value.")
            int count) {

        static FieldStats of(Stats stats) {
            return new FieldStats(json(stats.min()), json(stats.max()), stats.count());
        }

        private static RawJson json(byte[] key) {
            return new RawJson(() -> Stats.json(key).getBytes(StandardCharsets.UTF_8));
        }
    }

    static SearchReply of(Results results, SearchRequest request, long startedNanos) {
        List<SearchHit> hits = new ArrayList<>(results.hits().size());
        for (Hit hit : results.fetchedHits()) {
            hits.add(SearchHit.of(hit, results, request));
        }
        Long occurrences = request.countsOccurrences() ? results.occurrences() : null;
        Map<String, FieldStats> stats = new LinkedHashMap<>();
        results.stats().forEach((field, found) -> stats.put(field, FieldStats.of(found)));
        return new SearchReply(
                results.total(),
                occurrences,
                microsSince(startedNanos),
                hits,
                results.corrections(),
                results.didYouMean(),
                results.missingWords(),
                results.facets(),
                stats.isEmpty() ? null : stats,
                results.warnings());
    }

    static long microsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1_000;
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record SearchHit(
            String id,

            @Schema(description = "Words: the BM25F score, with its bonuses.") @Nullable
            Float score,

            @Schema(description = "With a sort by `_geoPoint`: how far it is, to the metre.") @Nullable
            Long distanceMeters,

            @Schema(implementation = Object.class, types = "object")
            RawJson document,

            @Schema(description = "Substring and regex: how often it occurs in this document.") @Nullable
            Long occurrences,

            @Schema(description = "The first 100 places, for a substring or with `highlight`.") @Nullable
            List<FieldSpan> matches,

            @Schema(description = "With `highlight`: an escaped snippet of each value, with `<mark>` tags.") @Nullable
            Map<String, String> highlights) {

        static SearchHit of(Hit hit, Results results, SearchRequest request) {
            RawJson document = selected(() -> results.displayed(hit), request.select());
            Long metres = results.metresTo(hit);
            boolean highlight = Boolean.TRUE.equals(request.highlight());
            if (!highlight && !request.countsOccurrences()) {
                return new SearchHit(hit.id(), hit.score(), metres, document, null, null, null);
            }
            Highlights found =
                    results.highlight(hit, Objects.requireNonNullElse(request.offsets(), OffsetUnit.UTF16), highlight);
            Map<String, String> snippets = highlight ? found.snippets() : null;
            return request.countsOccurrences()
                    ? new SearchHit(hit.id(), null, metres, document, found.occurrences(), found.matches(), snippets)
                    : new SearchHit(hit.id(), hit.score(), metres, document, null, found.matches(), snippets);
        }

        private static RawJson selected(Supplier<Document> document, @Nullable List<String> select) {
            return select == null || select.isEmpty()
                    ? new RawJson(() -> document.get().utf8())
                    : new RawJson(() -> Projection.select(document.get().json(), FieldNames.of(select))
                            .getBytes(StandardCharsets.UTF_8));
        }
    }
}
