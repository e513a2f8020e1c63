package dev.strand.web.terms;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.strand.problem.Refusal;
import dev.strand.query.view.IndexView;
import dev.strand.service.Page;
import dev.strand.service.TermService;
import dev.strand.strings.Keyword;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/indexes/{index}/terms")
@Tag(name = "Terms", description = "The words of the live documents, with exact counts.")
@ApiResponse(responseCode = "404", description = "There is no such index, or no such word.")
class TermController {

    private static final String EXAMPLE = "{\"terms\": [\"gasket\", \"gas\"]}";

    private final TermService terms;

    TermController(TermService terms) {
        this.terms = terms;
    }

    @GetMapping
    @Operation(summary = "Count and list the words that start with a prefix")
    @ApiResponse(responseCode = "200", description = "The totals, and a page.")
    TermList listTerms(@IndexName @PathVariable String index, @ParameterObject TermQuery query) {
        TermService.Listing found = terms.list(
                index,
                Objects.requireNonNullElse(query.prefix(), ""),
                query.order() == Order.ALPHABETICAL,
                Page.of(query.offset(), query.limit()));
        return new TermList(
                found.all().size(),
                found.all().occurrences(),
                found.all().commonPrefix(),
                found.page().stream().map(word -> Term.of(word, null)).toList());
    }

    @GetMapping("/{word}")
    @Operation(summary = "Look up a word")
    @ApiResponse(responseCode = "200", description = "Its counts.")
    Term getTerm(
            @IndexName @PathVariable String index,
            @Parameter(description = "The word, in any spelling.", example = "gasket") @PathVariable String word) {
        return Term.of(terms.get(index, word), null);
    }

    @PostMapping("/lookup")
    @Operation(summary = "Look up many words")
    @ApiResponse(responseCode = "200", description = "A term for each, with zeros if it is absent.")
    LookupReply lookUpTerms(
            @IndexName @PathVariable String index,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = LookupRequest.class),
                                            examples = @ExampleObject(EXAMPLE)))
                    LookupRequest request) {
        List<String> words = request.terms();
        if (words == null) {
            throw Refusal.invalid("terms", "is required");
        }
        List<IndexView.Lookup> found = terms.lookUp(index, words);
        return new LookupReply(
                found.stream()
                        .map(each -> Term.of(each.word(), each.prefixOccurrences()))
                        .toList(),
                TermService.commonPrefix(found));
    }

    enum Order {
        FREQUENCY,
        ALPHABETICAL
    }

    record TermQuery(
            @Schema(description = "What the words start with. Empty: all words.", example = "p") @Nullable
            String prefix,

            @Schema(description = "Most occurrences first, or by code point.", defaultValue = "frequency") @Nullable
            Order order,

            @Schema(description = "How many to return.", defaultValue = "10") @Nullable
            Integer limit,

            @Schema(description = "How many to skip.", defaultValue = "0") @Nullable
            Integer offset) {}

    record TermList(
            @Schema(description = "How many distinct words start with the prefix.")
            int total,

            @Schema(description = "How often they occur.") long occurrences,

            @Schema(description = "The longest prefix that they all share.")
            String commonPrefix,

            List<Term> terms) {}

    record LookupRequest(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @JsonSetter(contentNulls = Nulls.FAIL) @Nullable
            List<String> terms) {}

    record LookupReply(
            List<Term> terms,

            @Schema(description = "The longest prefix that the given strings share, folded.")
            String commonPrefix) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Term(
            @Schema(description = "The word, folded.") String term,

            @Schema(description = "Its commonest spelling, in lower case.")
            String text,

            int documents,
            long occurrences,

            @Schema(description = "In a look-up: the occurrences of all words that it starts.") @Nullable
            Long prefixOccurrences) {

        static Term of(Keyword word, @Nullable Long prefixOccurrences) {
            return new Term(word.folded(), word.text(), word.documents(), word.occurrences(), prefixOccurrences);
        }
    }
}
