package dev.strand.web.meilisearch;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.strand.access.Action;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.Aggregates;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.ValueCounts;
import dev.strand.web.RawJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Searches for documents, and for the values of a facet. They come first among the routes, as the most frequent. */
@Component
@Order(0)
record SearchRoutes(Searcher searcher) implements Route.Group {

    private static final String SUBJECT = "search";

    private static final Set<String> IN_MULTI_SEARCH = Stream.concat(
                    SearchQuery.PARAMETERS.stream(), Stream.of("indexUid", "federationOptions"))
            .collect(Collectors.toUnmodifiableSet());

    record MultiSearchReply(List<SearchReply> results) {}

    record SimilarReply(
            List<RawJson> hits,
            String id,
            long processingTimeMs,
            @JsonUnwrapped Paging.Position position) {}

    record FacetSearchReply(
            List<ValueCounts.ValueCount> facetHits,
            @Nullable String facetQuery,
            long processingTimeMs) {}

    @Override
    public List<Route> routes() {
        return List.of(
                Route.read("POST /indexes/*/search", Action.SEARCH, this::search),
                Route.read("GET /indexes/*/search", Action.SEARCH, this::search),
                Route.read("POST /indexes/*/facet-search", Action.SEARCH, this::searchFacet),
                Route.read("POST /indexes/*/similar", Action.SEARCH, this::searchSimilar),
                Route.read("GET /indexes/*/similar", Action.SEARCH, this::searchSimilar),
                Route.read("POST /multi-search", Action.SEARCH, this::searchMany));
    }

    private SearchReply search(Request request) throws IOException {
        return searcher.search(
                request.index(), request.grant(), request.parameters(SUBJECT).knowing(SearchQuery.PARAMETERS), false);
    }

    /** It takes any parameter, since clients pass on all those of the search at hand. */
    private FacetSearchReply searchFacet(Request request) throws IOException {
        long started = System.nanoTime();
        JsonNode body = request.json();
        Parameters own = Parameters.ofJson(body, "facet_search");
        List<String> facet = List.of(own.requiredText("facetName"));
        SearchQuery query = searcher.queryFor(request.index(), request.grant(), Parameters.ofJson(body, SUBJECT));
        if (!query.settings().allowsFacetSearch()) {
            throw ApiError.invalid("facet_search_disabled", "The index's setting 'facetSearch' is false.");
        }
        Aggregates aggregates = new Aggregates(
                List.of(),
                facet.stream().filter(query.settings()::listsByValue).toList(),
                own.text("facetQuery", ""),
                List.of(),
                null);
        SearchSpec spec =
                query.toSpec(new SearchSpec.Listing(0, 0, List.of(), facet, searcher.facetLimit(query), aggregates));
        try {
            List<ValueCounts.ValueCount> values = searcher.run(
                    request.index(),
                    request.grant(),
                    query,
                    spec,
                    results -> results.facets().getOrDefault(facet.get(0), List.of()));
            return new FacetSearchReply(values, own.text("facetQuery"), SearchReply.millisSince(started));
        } catch (Refusal refusal) {
            throw ApiError.of(refusal).recoded("search_facets", "facet_search_facet_name");
        }
    }

    private SimilarReply searchSimilar(Request request) throws IOException {
        long started = System.nanoTime();
        Parameters given = request.parameters("similar")
                .knowing(
                        "id",
                        "embedder",
                        "filter",
                        "offset",
                        "limit",
                        "attributesToRetrieve",
                        "retrieveVectors",
                        "showRankingScore",
                        "showRankingScoreDetails",
                        "rankingScoreThreshold",
                        "showPerformanceDetails");
        String id = given.get("id").isIntegralNumber() ? given.get("id").asString() : given.requiredText("id");
        SearchQuery query = searcher.queryFor(request.index(), request.grant(), given);
        Embedders.require(given.text("embedder"), query.settings().ofIndex(), "invalid_similar_embedder");
        HitFormat format = new HitFormat(given, query.settings().ofIndex());
        Paging paging = Paging.of(given);
        int reachable = query.settings().maxTotalHits();
        try {
            return searcher.searches()
                    .similar(
                            request.index(),
                            request.grant(),
                            id,
                            query.toSpec(paging.within(reachable), List.of(), 0),
                            results -> new SimilarReply(
                                    results.hits().stream()
                                            .map(hit ->
                                                    format.prepare(hit, results).with(List.of()))
                                            .toList(),
                                    id,
                                    SearchReply.millisSince(started),
                                    paging.position(results.total(), reachable)));
        } catch (Refusal refusal) {
            throw refusal.reason() == Reason.DOCUMENT_NOT_FOUND
                    ? ApiError.invalid("not_found_similar_id", refusal.detail())
                    : ApiError.of(refusal).recoded("_search_", "_similar_");
        }
    }

    private Object searchMany(Request request) throws IOException {
        Parameters given =
                request.body("multi_search").knowing("queries", "federation").requiring("queries");
        if (!given.get("queries").isArray()) {
            throw given.invalid("queries", "an array");
        }
        searcher.limits().searches().checkParameter(given.get("queries").size(), "queries");
        if (given.has("federation")) {
            FederatedSearch merged =
                    new FederatedSearch(searcher, request.grant(), given.object("federation", SUBJECT));
            forEachQuery(given, merged::add);
            return merged.reply();
        }
        List<SearchReply> replies = new ArrayList<>();
        forEachQuery(given, (index, query) -> {
            if (query.has("federationOptions")) {
                throw ApiError.invalid(
                        "invalid_multi_search_federation_options",
                        "'federationOptions' needs 'federation' beside 'queries'.");
            }
            replies.add(searcher.search(index, request.grant(), query, true));
        });
        return new MultiSearchReply(replies);
    }

    private static void forEachQuery(Parameters given, BiConsumer<String, Parameters> search) {
        for (int i = 0; i < given.get("queries").size(); i++) {
            try {
                JsonNode written = given.get("queries").get(i);
                Parameters query = Parameters.ofJson(written, SUBJECT).knowing(IN_MULTI_SEARCH);
                if (!written.path("indexUid").isString()) {
                    throw ApiError.invalid(
                            (query.has("indexUid") ? "invalid" : "missing") + "_index_uid",
                            "'indexUid' must name an index.");
                }
                search.accept(query.requiredText("indexUid"), query);
            } catch (ApiError error) {
                throw error.within("queries[" + i + "]");
            } catch (Refusal refusal) {
                throw ApiError.of(refusal).within("queries[" + i + "]");
            }
        }
    }
}
