package dev.strand.web.search;

import dev.strand.access.Grant;
import dev.strand.problem.Refusal;
import dev.strand.query.suggest.Suggestion;
import dev.strand.service.Metrics;
import dev.strand.service.Metrics.SearchKind;
import dev.strand.service.Page;
import dev.strand.service.SearchService;
import dev.strand.web.DirectRoute;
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
class AutocompleteController implements DirectRoute<AutocompleteController.AutocompleteRequest> {

    private final SearchService searches;
    private final Metrics metrics;

    AutocompleteController(SearchService searches, Metrics metrics) {
        this.metrics = metrics;
        this.searches = searches;
    }

    @GetMapping("/api/indexes/{index}/autocomplete")
    @Operation(
            summary = "Complete what a user is typing",
            description = "The last word is completed, among the documents that hold the others, so "
                    + "every suggestion has results. `count` is the exact number of live documents.")
    @ApiResponse(responseCode = "200", description = "Highest count first, then by text.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    Suggestions autocomplete(
            @IndexName @PathVariable String index, @ParameterObject AutocompleteRequest request, Grant grant) {
        return (Suggestions) answer(index, request, grant);
    }

    @Override
    public String routeName() {
        return "autocomplete";
    }

    @Override
    public Class<AutocompleteRequest> parameters() {
        return AutocompleteRequest.class;
    }

    @Override
    public Suggestions answer(String index, AutocompleteRequest request, boolean isAdmin) {
        long started = System.nanoTime();
        String prefix = Objects.requireNonNullElse(request.prefix(), "");
        Page page = Page.of(0, request.limit());
        boolean typos = !Boolean.FALSE.equals(request.typos());
        String field = Objects.requireNonNullElse(request.field(), "");
        if (request.source() == Source.QUERIES && !field.isEmpty()) {
            throw Refusal.invalid("field", "cannot be combined with source=queries");
        }
        List<Suggestion> suggestions = request.source() == Source.QUERIES
                ? searches.suggestQueries(index, prefix, page, typos, isAdmin)
                : field.isEmpty()
                        ? searches.suggest(
                                index,
                                prefix,
                                page,
                                complete -> complete.typos(typos).words(prefix))
                        : searches.suggestValues(index, field, prefix, page, typos);
        long took = SearchReply.microsSince(started);
        metrics.searched(SearchKind.AUTOCOMPLETE, took);
        return new Suggestions(suggestions, took);
    }

    record AutocompleteRequest(
            @Schema(description = "What has been typed. Empty: the commonest words.", example = "gas") @Nullable
            String prefix,

            @Schema(description = "How many to return.", defaultValue = "10") @Nullable
            Integer limit,

            @Schema(description = "Complete this field's whole values, from the start of any word in them.") @Nullable
            String field,

            @Schema(description = "`queries` completes from what has been searched.", defaultValue = "documents")
            @Nullable
            Source source,

            @Schema(
                    description = "If nothing starts so, forgive typos and variants as a search does.",
                    defaultValue = "true")
            @Nullable
            Boolean typos) {}

    enum Source {
        DOCUMENTS,
        QUERIES
    }

    record Suggestions(List<Suggestion> suggestions, long tookMicros) {}
}
