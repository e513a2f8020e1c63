package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.words.Relevance;
import dev.strand.service.Limits;
import dev.strand.service.MeaningService;
import dev.strand.service.Metrics;
import java.util.List;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Runs a search as far as its key allows. */
@Component
record Searcher(MeaningService searches, IndexKeeper indexes, Metrics metrics, Limits limits) {

    /** The key is checked first, so that it learns nothing of an index that it does not reach. */
    SearchQuery queryFor(String index, Grant grant, Parameters given) {
        grant.require(Action.SEARCH, index);
        return new SearchQuery(given, new SearchSettings(indexes.settings(index)));
    }

    int facetLimit(SearchQuery query) {
        return Math.min(query.settings().maxValuesPerFacet(), limits.pageSize());
    }

    <T> T run(String index, Grant grant, SearchQuery query, SearchSpec spec, Function<Results, T> reader) {
        long started = System.nanoTime();
        MeaningService.Balance balance = query.balance();
        T read = searches.search(index, grant, spec, balance, reader);
        metrics.searched(
                balance == null ? Metrics.SearchKind.WORDS : Metrics.SearchKind.MEANING,
                (System.nanoTime() - started) / 1_000);
        return read;
    }

    /** Takes whether the reply is to name its index. */
    SearchReply search(String index, Grant grant, Parameters given, boolean isNamed) {
        long started = System.nanoTime();
        SearchQuery query = queryFor(index, grant, given);
        Paging paging = Paging.of(given);
        HitFormat format = new HitFormat(given, query.settings().ofIndex());
        int reachable = query.settings().maxTotalHits();
        SearchSpec spec = query.toSpec(
                paging.within(reachable), query.settings().facets(given.texts("facets")), facetLimit(query));
        return run(index, grant, query, spec, results -> {
            Facets facets = given.has("facets") ? Facets.of(results) : null;
            return new SearchReply(
                    isNamed ? index : null,
                    results.fetchedHits().stream()
                            .map(hit -> format.prepare(hit, results).with(List.of()))
                            .toList(),
                    query.text(),
                    SearchReply.millisSince(started),
                    paging.position(results.total(), reachable),
                    facets == null ? null : facets.distribution(),
                    facets == null ? null : facets.stats(),
                    null,
                    SearchReply.timings(given, started),
                    query.balance() == null
                            ? null
                            : (int) results.hits().stream()
                                    .filter(hit -> results.relevance() == Relevance.AS_SCORED
                                            && results.matchesIn(hit).isEmpty())
                                    .count());
        });
    }
}
