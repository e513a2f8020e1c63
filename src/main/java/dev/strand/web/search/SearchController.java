package dev.strand.web.search;

import dev.strand.access.Grant;
import dev.strand.query.SearchSpec;
import dev.strand.service.MeaningService;
import dev.strand.service.Metrics;
import dev.strand.service.QueryService;
import dev.strand.web.DirectRoute;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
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

    private static final String EXAMPLE = """
            {"q": "40917-b", "mode": "substring", "filter": "price < 100", "facets": ["title"], "highlight": true}""";

    private final MeaningService searches;
    private final QueryService queries;
    private final Metrics metrics;

    SearchController(MeaningService searches, QueryService queries, Metrics metrics) {
        this.metrics = metrics;
        this.searches = searches;
        this.queries = queries;
    }

    @GetMapping
    @Operation(
            summary = "Search",
            description =
                    "Case, accents and width do not matter. Words come best first, substrings oldest write first.")
    SearchReply search(@IndexName @PathVariable String index, @ParameterObject SearchRequest request, Grant grant) {
        long started = System.nanoTime();
        SearchSpec spec = request.toSpec();
        SearchReply reply = searches.search(
                index, grant, spec, request.balance(), results -> SearchReply.of(results, request, started));
        metrics.searched(request.kind(), reply.tookMicros());
        // What a tenant looks for is not for others to be offered.
        if (spec.listing().offset() == 0
                && request.isCounted()
                && grant.filterOn(index).isEmpty()) {
            queries.record(index, request.text(), reply.total() > 0);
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
                    SearchRequest request,
            Grant grant) {
        return search(index, request, grant);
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
    public boolean takesBody() {
        return true;
    }

    @Override
    public SearchReply answer(String index, SearchRequest request, boolean isAdmin) {
        return search(index, request, Grant.SEARCH);
    }

    @Override
    public SearchReply answer(String index, SearchRequest request, Grant grant) {
        return search(index, request, grant);
    }
}
