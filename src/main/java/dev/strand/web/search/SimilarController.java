package dev.strand.web.search;

import dev.strand.access.Grant;
import dev.strand.service.MeaningService;
import dev.strand.service.Metrics;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Search")
class SimilarController {

    private final MeaningService searches;
    private final Metrics metrics;

    SimilarController(MeaningService searches, Metrics metrics) {
        this.searches = searches;
        this.metrics = metrics;
    }

    @GetMapping("/api/indexes/{index}/documents/{id}/similar")
    @Operation(
            summary = "Find the documents nearest in meaning to one",
            description =
                    "As a search, with its filter, page, facets and `select`. The index needs the setting `embedder`.")
    @ApiResponse(responseCode = "200", description = "The nearest other documents, however far.")
    @ApiResponse(responseCode = "404", description = "There is no such index or document.")
    SearchReply similar(
            @IndexName @PathVariable String index,
            @Parameter(description = "The document's id.", example = "gasket-17") @PathVariable String id,
            @ParameterObject SearchRequest request,
            Grant grant) {
        long started = System.nanoTime();
        SearchReply reply = searches.similar(
                index, grant, id, request.toSpec(), results -> SearchReply.of(results, request, started));
        metrics.searched(Metrics.SearchKind.MEANING, reply.tookMicros());
        return reply;
    }
}
