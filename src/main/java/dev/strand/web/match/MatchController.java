package dev.strand.web.match;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.strand.analysis.OffsetUnit;
import dev.strand.problem.Refusal;
import dev.strand.query.match.Located;
import dev.strand.query.match.Needle;
import dev.strand.query.match.Span;
import dev.strand.service.MatchService;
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
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Matching", description = "Patterns in a text that is sent along. No index is needed.")
class MatchController {

    private static final String EXAMPLE = "{\"text\": \"ABABCABABABA\", \"patterns\": [\"ABABA\"], \"explain\": true}";

    private final MatchService matcher;

    MatchController(MatchService matcher) {
        this.matcher = matcher;
    }

    @PostMapping("/api/match")
    @Operation(
            summary = "Find patterns in a text",
            description = "Every occurrence, overlapping ones too, in linear time.")
    @ApiResponse(responseCode = "200", description = "A result for each pattern, in their order.")
    MatchReply match(
            @ParameterObject Listing inUrl,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = MatchRequest.class),
                                            examples = @ExampleObject(EXAMPLE)))
                    MatchRequest request) {
        String text = request.text();
        List<String> patterns = request.patterns();
        if (text == null || patterns == null || patterns.isEmpty()) {
            throw Refusal.invalid(text == null ? "text" : "patterns", "is required");
        }
        Listing listing = new Listing(request.offsets(), request.maxMatches()).or(inUrl);
        matcher.check(text, listing.max());
        List<Needle> needles = matcher.compile(patterns, Boolean.TRUE.equals(request.exact()));
        List<Located<Span>> found = matcher.match(text, needles, listing.unit(), listing.max());
        List<PatternResult> results = new ArrayList<>();
        for (int i = 0; i < needles.size(); i++) {
            int[] failure =
                    Boolean.TRUE.equals(request.explain()) ? needles.get(i).failureTable() : null;
            results.add(new PatternResult(
                    patterns.get(i), found.get(i).count(), found.get(i).first(), failure));
        }
        return new MatchReply(results);
    }

    record MatchRequest(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @Nullable
            String text,

            @Schema(description = "Literal strings, none empty.", requiredMode = Schema.RequiredMode.REQUIRED)
            @JsonSetter(contentNulls = Nulls.FAIL)
            @Nullable
            List<String> patterns,

            @Schema(description = "Compare code point for code point, without folding.", defaultValue = "false")
            @Nullable
            Boolean exact,

            @Schema(description = "Add KMP's failure table to each result.", defaultValue = "false") @Nullable
            Boolean explain,

            @Schema(description = Listing.OFFSETS) @Nullable OffsetUnit offsets,

            @Schema(description = Listing.MAX_MATCHES) @Nullable
            Integer maxMatches) {}

    record MatchReply(List<PatternResult> results) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record PatternResult(
            String pattern,

            @Schema(description = "The full number of occurrences, however many are listed.")
            long count,

            List<Span> matches,

            @Schema(description = "For each prefix of the pattern as compared, its longest border, in code points.")
            int @Nullable [] failure) {}
}
