package dev.strand.web.search;

import static java.util.Objects.requireNonNullElse;

import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.query.match.Needle;
import dev.strand.service.Metrics;
import dev.strand.service.Metrics.SearchKind;
import dev.strand.service.Page;
import dev.strand.service.QueryService;
import dev.strand.service.SearchService;
import dev.strand.web.DirectRoute;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/indexes/{index}/search")
@Tag(name = "Search", description = "Ranked words, substrings with offsets, and suggestions.")
@ApiResponse(responseCode = "200", description = "The exact total and a page of hits.")
@ApiResponse(responseCode = "404", description = "There is no such index.")
@ApiResponse(responseCode = "422", description = "The search ran past its time limit.")
class SearchController implements DirectRoute<SearchRequest> {

    private static final int DEFAULT_FACET_LIMIT = 10;
    private static final String EXAMPLE = """
            {"q": "40917-b", "mode": "substring", "filter": "price < 100", "facets": ["title"], "highlight": true}""";

    private final SearchService searches;
    private final QueryService queries;
    private final Metrics metrics;

    SearchController(SearchService searches, QueryService queries, Metrics metrics) {
        this.metrics = metrics;
        this.searches = searches;
        this.queries = queries;
    }

    @GetMapping
    @Operation(
            summary = "Search",
            description =
                    "Case, accents and width do not matter. Words come best first, substrings oldest write first.")
    SearchReply search(@IndexName @PathVariable String index, @ParameterObject SearchRequest request) {
        long started = System.nanoTime();
        Page page = Page.of(request.offset(), request.limit());
        SearchReply reply = searches.search(
                index,
                request.text(),
                requireNonNullElse(request.filter(), ""),
                page,
                search -> SearchReply.of(run(search, request), request, started));
        metrics.searched(request.isSubstring() ? SearchKind.SUBSTRING : SearchKind.WORDS, reply.tookMicros());
        if (reply.total() > 0 && page.offset() == 0 && request.isCounted()) {
            queries.record(index, request.text());
        }
        return reply;
    }

    @PostMapping
    @Operation(summary = "Search, with the parameters in the body", description = "Lists may be arrays.")
    SearchReply searchByBody(
            @IndexName @PathVariable String index,
            @RequestBody(
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = SearchRequest.class),
                                            examples = @ExampleObject(EXAMPLE)))
                    SearchRequest request) {
        return search(index, request);
    }

    @Override
    public String routeName() {
        return "search";
    }

    @Override
    public Class<SearchRequest> parameters() {
        return SearchRequest.class;
    }

    @Override
    public SearchReply answer(String index, SearchRequest request, boolean isAdmin) {
        return search(index, request);
    }

    private Results run(Search search, SearchRequest request) {
        int facetLimit = searches.checkFacetLimit(requireNonNullElse(request.facetLimit(), DEFAULT_FACET_LIMIT));
        search.within(requireNonNullElse(request.fields(), List.of()))
                .facets(requireNonNullElse(request.facets(), List.of()), facetLimit)
                .sort(requireNonNullElse(request.sort(), List.of()));
        if (request.text().isEmpty()) {
            return search.everything();
        }
        return request.isSubstring()
                ? search.substring(new Needle(request.text(), Boolean.TRUE.equals(request.exact())))
                : search.words(request.text(), request.wordOptions());
    }
}
