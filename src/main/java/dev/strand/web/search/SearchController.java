package dev.strand.web.search;

import static java.util.Objects.requireNonNullElse;

import dev.strand.analysis.OffsetUnit;
import dev.strand.document.FieldNames;
import dev.strand.document.Projection;
import dev.strand.query.FieldSpan;
import dev.strand.query.Hit;
import dev.strand.query.Located;
import dev.strand.query.Needle;
import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.service.Page;
import dev.strand.service.SearchService;
import dev.strand.web.IndexName;
import dev.strand.web.RawJson;
import dev.strand.web.search.SearchReply.SearchHit;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.ArrayList;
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
class SearchController {

    private static final int MATCHES_PER_HIT = 100;
    private static final String EXAMPLE =
            "{\"q\": \"40917-b\", \"mode\": \"substring\", \"select\": [\"title\", \"sku\"]}";

    private final SearchService searches;

    SearchController(SearchService searches) {
        this.searches = searches;
    }

    @GetMapping
    @Operation(
            summary = "Search",
            description =
                    "Case, accents and width do not matter. Words come best first, substrings oldest write first.")
    SearchReply search(@IndexName @PathVariable String index, @ParameterObject SearchRequest request) {
        long started = System.nanoTime();
        Search search = searches.prepare(index, request.text(), Page.of(request.offset(), request.limit()))
                .within(requireNonNullElse(request.fields(), List.of()));
        List<SearchHit> hits = new ArrayList<>();
        if (request.mode() != SearchRequest.Mode.SUBSTRING) {
            Results results = search.words(request.text(), request.wordOptions());
            for (Hit hit : results.hits()) {
                hits.add(new SearchHit(hit.id(), hit.score(), selected(hit, request), null, null));
            }
            return new SearchReply(results.total(), null, microsSince(started), hits);
        }
        Needle needle =
                request.text().isEmpty() ? null : new Needle(request.text(), Boolean.TRUE.equals(request.exact()));
        Results results = needle == null ? search.everything() : search.substring(needle);
        OffsetUnit unit = requireNonNullElse(request.offsets(), OffsetUnit.UTF16);
        for (Hit hit : results.hits()) {
            Located<FieldSpan> found =
                    needle == null ? new Located<>(0, List.of()) : search.locate(needle, hit, unit, MATCHES_PER_HIT);
            hits.add(new SearchHit(hit.id(), null, selected(hit, request), found.count(), found.first()));
        }
        return new SearchReply(results.total(), results.occurrences(), microsSince(started), hits);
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

    static long microsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1_000;
    }

    private static RawJson selected(Hit hit, SearchRequest request) {
        List<String> select = request.select();
        return select == null || select.isEmpty()
                ? new RawJson(() -> hit.document().json())
                : new RawJson(() -> Projection.select(hit.document().json(), FieldNames.of(select)));
    }
}
