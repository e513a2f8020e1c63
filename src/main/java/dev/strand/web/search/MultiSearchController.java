package dev.strand.web.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.access.Grant;
import dev.strand.problem.Refusal;
import dev.strand.query.Federation;
import dev.strand.query.SearchSpec;
import dev.strand.service.Limits;
import dev.strand.service.MeaningService;
import dev.strand.service.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Search")
class MultiSearchController {

    private static final String EXAMPLE = """
            {"searches": [{"index": "parts", "search": {"q": "gasket"}}, \
            {"index": "parts", "search": {"q": "40917", "mode": "substring"}}]}""";

    private final SearchController single;
    private final MeaningService searches;
    private final Limits limits;

    MultiSearchController(SearchController single, MeaningService searches, Limits limits) {
        this.single = single;
        this.searches = searches;
        this.limits = limits;
    }

    @PostMapping("/api/search")
    @Operation(
            summary = "Run several searches",
            description = "Each has its reply in `results`. With `merge`, their hits are one list instead, by "
                    + "relevance times weight, or by a sort that all share. If one is refused, all are.")
    @ApiResponse(responseCode = "200", description = "The replies in order, or a page of merged hits.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    MultiSearchReply multiSearch(
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = MultiSearchRequest.class),
                                            examples = @ExampleObject(EXAMPLE)))
                    MultiSearchRequest request,
            Grant grant) {
        List<IndexSearch> all = request.searches();
        if (all == null || all.stream().anyMatch(one -> one == null || one.index == null || one.search == null)) {
            throw Refusal.invalid("searches", "must be an array of objects, each with an 'index' and a 'search'");
        }
        limits.searches().checkParameter(all.size(), "searches");
        return request.merge() == null
                ? new MultiSearchReply(
                        all.stream()
                                .map(one -> single.search(one.index, one.search, grant))
                                .toList(),
                        null,
                        null)
                : merged(all, Page.of(request.merge().offset(), request.merge().limit()), grant);
    }

    private MultiSearchReply merged(List<IndexSearch> all, Page page, Grant grant) {
        List<Federation.Part<SearchReply.SearchHit>> parts = new ArrayList<>();
        for (IndexSearch one : all) {
            SearchSpec asked = one.search.toSpec();
            SearchSpec.Listing own = asked.listing();
            if (one.search.limit() != null
                    || own.offset() > 0
                    || !own.facets().isEmpty()
                    || !own.aggregates().stats().isEmpty()) {
                throw Refusal.invalid("merge", "takes searches without a limit, an offset, facets or stats");
            }
            SearchSpec spec =
                    asked.with(new SearchSpec.Listing(0, page.end(), own.sort(), List.of(), 0, own.aggregates()));
            Federation.Member member = new Federation.Member(
                    parts.size(), one.index, one.weight == null ? 1 : one.weight.floatValue(), spec);
            parts.add(searches.search(
                    one.index,
                    grant,
                    spec,
                    one.search.balance(),
                    results -> member.read(results, null, hit -> SearchReply.SearchHit.of(hit, results, one.search))));
        }
        Federation<SearchReply.SearchHit> merged = Federation.of(parts, page.offset(), page.limit());
        return new MultiSearchReply(
                null,
                merged.total(),
                merged.page().stream()
                        .map(entry -> new MergedHit(
                                all.get(entry.search()).index, entry.search(), entry.relevance(), entry.hit()))
                        .toList());
    }

    record MultiSearchRequest(
            @Nullable List<IndexSearch> searches, @Nullable MergedPage merge) {}

    record IndexSearch(
            String index,
            SearchRequest search,

            @Schema(description = "With `merge`: what its relevance is multiplied by.", defaultValue = "1") @Nullable
            Double weight) {}

    record MergedPage(
            @Schema(defaultValue = "10") @Nullable Integer limit,
            @Schema(defaultValue = "0") @Nullable Integer offset) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record MultiSearchReply(
            @Nullable List<SearchReply> results,
            @Nullable Integer total,
            @Nullable List<MergedHit> hits) {}

    record MergedHit(
            String index,

            @Schema(description = "Which search found it, from 0.")
            int search,

            @Schema(description = "From 0 to 1, times the weight.")
            float relevance,

            SearchReply.SearchHit hit) {}
}
