package dev.strand.web.search;

import dev.strand.query.Suggestion;
import dev.strand.service.Page;
import dev.strand.service.SearchService;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Search")
class AutocompleteController {

    private final SearchService searches;

    AutocompleteController(SearchService searches) {
        this.searches = searches;
    }

    @GetMapping("/api/indexes/{index}/autocomplete")
    @Operation(
            summary = "Complete what a user is typing",
            description = "The last word is completed, among the documents that hold the others. `count` is the exact "
                    + "number of documents that a search for `text` finds.")
    @ApiResponse(responseCode = "200", description = "Highest count first, then by text.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    Suggestions autocomplete(@IndexName @PathVariable String index, @ParameterObject AutocompleteRequest request) {
        long started = System.nanoTime();
        String prefix = Objects.requireNonNullElse(request.prefix(), "");
        List<Suggestion> suggestions = searches.suggest(index, prefix, Page.of(0, request.limit()));
        return new Suggestions(suggestions, SearchController.microsSince(started));
    }

    record AutocompleteRequest(
            @Schema(description = "What has been typed. Empty: the commonest words.", example = "gas") @Nullable
            String prefix,

            @Schema(description = "How many to return.", defaultValue = "10") @Nullable
            Integer limit) {}

    record Suggestions(List<Suggestion> suggestions, long tookMicros) {}
}
