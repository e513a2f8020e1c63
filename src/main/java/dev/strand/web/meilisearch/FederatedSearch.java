package dev.strand.web.meilisearch;

import dev.strand.access.Grant;
import dev.strand.problem.Refusal;
import dev.strand.query.Aggregates;
import dev.strand.query.Federation;
import dev.strand.query.SearchSpec;
import dev.strand.service.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.JsonNodeFactory;

/** The searches of one request whose hits are merged. */
final class FederatedSearch {

    private final long started = System.nanoTime();
    private final Searcher searcher;
    private final Grant grant;
    private final Parameters given;
    private final Paging paging;
    private final Parameters facetsByIndex;
    private final List<String> indexes = new ArrayList<>();
    private final List<Federation.Part<HitFormat.Prepared>> parts = new ArrayList<>();
    private final Map<String, Facets> facets = new LinkedHashMap<>();

    private record Found(Federation.Part<HitFormat.Prepared> part, Facets facets) {}

    FederatedSearch(Searcher searcher, Grant grant, Parameters given) {
        this.searcher = searcher;
        this.grant = grant;
        this.given = given.knowing(
                "offset",
                "limit",
                "page",
                "hitsPerPage",
                "facetsByIndex",
                "mergeFacets",
                "distinct",
                "showPerformanceDetails");
        this.paging = Paging.of(given);
        this.facetsByIndex = given.object("facetsByIndex", "multi_search_facets");
    }

    void add(String index, Parameters own) {
        refuseWhatIsTheFederations(index, own);
        Parameters options =
                own.object("federationOptions", "multi_search").knowing("weight", "remote", "queryPosition");
        if (options.has("remote")) {
            throw ApiError.unsupported("remote searches", "Any node of a cluster answers for all.");
        }
        SearchQuery query = searcher.queryFor(index, grant, own);
        HitFormat format = new HitFormat(own, query.settings().ofIndex());
        String distinct = given.text("distinct");
        // The first values of a sum are among the first values of its parts, but the commonest need not be.
        boolean merges = given.has("mergeFacets");
        List<String> counted = query.settings().facets(facetsByIndex.texts(index));
        Page page = new Page(
                0,
                Math.min(
                        paging.within(Integer.MAX_VALUE).end(), query.settings().maxTotalHits()));
        SearchSpec asked = query.toSpec(page, counted, merges ? mergedValues() : searcher.facetLimit(query));
        Aggregates aggregates = asked.listing().aggregates();
        SearchSpec spec = asked.with(asked.listing()
                .with(new Aggregates(
                        List.of(),
                        merges ? counted : aggregates.byValue(),
                        "",
                        counted,
                        distinct != null ? distinct : aggregates.distinct())));
        Federation.Member member =
                new Federation.Member(parts.size(), index, options.number("weight", 1, 1_000_000), spec);
        Found found = searcher.run(
                index,
                grant,
                query,
                spec,
                results -> new Found(
                        member.read(results, distinct, hit -> format.prepare(hit, results)), Facets.of(results)));
        indexes.add(index);
        parts.add(found.part);
        if (facetsByIndex.has(index)) {
            facets.put(index, found.facets);
        }
    }

    SearchReply reply() {
        for (String index : given.get("facetsByIndex").propertyNames()) {
            if (facetsByIndex.has(index) && !indexes.contains(index)) {
                throw ApiError.invalid(
                        "invalid_multi_search_facets",
                        "'facetsByIndex' names " + Refusal.quote(index) + ", which no query searches.");
            }
        }
        Page page = paging.within(Integer.MAX_VALUE);
        Federation<HitFormat.Prepared> merged = Federation.of(parts, page.offset(), page.limit());
        Facets sum = given.has("mergeFacets") ? Facets.merged(facets.values(), mergedValues()) : null;
        return new SearchReply(
                null,
                merged.page().stream()
                        .map(entry -> entry.hit().with(List.of(originOf(entry))))
                        .toList(),
                null,
                SearchReply.millisSince(started),
                paging.position(merged.total(), Integer.MAX_VALUE),
                sum == null ? null : sum.distribution(),
                sum == null ? null : sum.stats(),
                sum == null && !facets.isEmpty() ? facets : null,
                SearchReply.timings(given, started),
                null);
    }

    private void refuseWhatIsTheFederations(String index, Parameters own) {
        if (Paging.PARAMETERS.stream().anyMatch(own::has)) {
            throw ApiError.invalid(
                    "invalid_multi_search_query_pagination", "A page is asked for in 'federation', not in a query.");
        }
        if (!own.texts("facets").isEmpty()) {
            throw ApiError.invalid(
                    "invalid_multi_search_query_facets", "Facets are asked for in 'federation.facetsByIndex'.");
        }
        if (facets.containsKey(index)) {
            throw ApiError.invalid(
                    "invalid_multi_search_facets",
                    "Facets need just one query on " + Refusal.quote(index) + ", or a document could count twice.");
        }
    }

    private int mergedValues() {
        int wanted = given.object("mergeFacets", "multi_search")
                .knowing("maxValuesPerFacet")
                .natural("maxValuesPerFacet", 100);
        return Math.min(wanted, searcher.limits().pageSize());
    }

    private String originOf(Federation.Entry<HitFormat.Prepared> entry) {
        return "\"_federation\":"
                + JsonNodeFactory.instance
                        .objectNode()
                        .put("indexUid", indexes.get(entry.search()))
                        .put("queriesPosition", entry.search())
                        .put("weightedRankingScore", entry.relevance());
    }
}
