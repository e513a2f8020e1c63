package dev.strand.web.match;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.analysis.OffsetUnit;
import dev.strand.ingest.Upload;
import dev.strand.problem.Refusal;
import dev.strand.query.match.Located;
import dev.strand.query.match.WordListScan;
import dev.strand.query.match.WordListScan.WordMatch;
import dev.strand.service.MatchService;
import dev.strand.service.WordListService;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/wordlists")
@Tag(name = "Word lists", description = "Screen a text for up to a million words and phrases in one pass.")
class WordListController {

    private static final String MISSING = "There is no such list.";
    private static final String SCAN = "{\"text\": \"A FREE GIFT, no spam!\", \"wholeWords\": true, \"mask\": true}";

    private final WordListService lists;
    private final MatchService matcher;

    WordListController(WordListService lists, MatchService matcher) {
        this.lists = lists;
        this.matcher = matcher;
    }

    @PutMapping("/{name}")
    @Operation(summary = "Create or replace a word list", description = "Entries that fold alike count once.")
    @ApiResponse(responseCode = "200", description = "It replaced a list.")
    @ApiResponse(responseCode = "201", description = "It is new.")
    ResponseEntity<WordListReply> putWordList(
            @ListName @PathVariable String name,
            @RequestBody(
                            required = true,
                            content = {
                                @Content(
                                        mediaType = "application/json",
                                        array = @ArraySchema(schema = @Schema(types = "string")),
                                        examples = @ExampleObject("[\"spam\", \"free gift\"]")),
                                @Content(
                                        mediaType = "text/plain",
                                        schema = @Schema(types = "string"),
                                        examples = @ExampleObject("spam\nfree gift\n"))
                            })
                    Upload words)
            throws IOException {
        WordListService.Put put = lists.put(name, words);
        return ResponseEntity.status(put.created() ? HttpStatus.CREATED : HttpStatus.OK)
                .body(new WordListReply(name, put.list().words().size(), null));
    }

    @GetMapping
    @Operation(summary = "List the word lists")
    @ApiResponse(responseCode = "200", description = "Their names and sizes.")
    WordLists listWordLists() {
        return new WordLists(lists.all().entrySet().stream()
                .map(list ->
                        new WordListReply(list.getKey(), list.getValue().words().size(), null))
                .toList());
    }

    @GetMapping("/{name}")
    @Operation(summary = "Get a word list")
    @ApiResponse(responseCode = "200", description = "The list with its words.")
    @ApiResponse(responseCode = "404", description = MISSING)
    WordListReply getWordList(@ListName @PathVariable String name) {
        List<String> words = lists.get(name).words();
        return new WordListReply(name, words.size(), words);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a word list")
    @ApiResponse(responseCode = "204", description = "It is gone.")
    @ApiResponse(responseCode = "404", description = MISSING)
    void deleteWordList(@ListName @PathVariable String name) {
        lists.delete(name);
    }

    @PostMapping("/{name}/scan")
    @Operation(summary = "Find a list's words in a text")
    @ApiResponse(responseCode = "200", description = "The matches, by start and then by end.")
    @ApiResponse(responseCode = "404", description = MISSING)
    ScanReply scan(
            @ListName @PathVariable String name,
            @ParameterObject Listing inUrl,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = ScanRequest.class),
                                            examples = @ExampleObject(SCAN)))
                    ScanRequest request) {
        String text = request.text();
        if (text == null) {
            throw Refusal.invalid("text", "is required");
        }
        Listing listing = new Listing(request.offsets(), request.maxMatches()).or(inUrl);
        matcher.check(text, listing.max());
        boolean mask = Boolean.TRUE.equals(request.mask());
        WordListScan scan = new WordListScan(lists.get(name), text)
                .wholeWords(Boolean.TRUE.equals(request.wholeWords()))
                .overlapping(!Boolean.FALSE.equals(request.overlapping()))
                .masking(mask);
        Located<WordMatch> found = matcher.scan(scan, listing.unit(), listing.max());
        return new ScanReply(found.count(), found.first(), mask ? scan.masked() : null);
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Parameter(description = "The list: up to 64 of `a-z`, `0-9`, `_` and `-`.", example = "blocked")
    @interface ListName {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record WordListReply(String name, int size, @Nullable List<String> words) {}

    record WordLists(List<WordListReply> wordlists) {}

    record ScanRequest(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @Nullable
            String text,

            @Schema(description = "Leave out matches inside longer words.", defaultValue = "false") @Nullable
            Boolean wholeWords,

            @Schema(description = "`false` keeps the leftmost longest matches.", defaultValue = "true") @Nullable
            Boolean overlapping,

            @Schema(description = "Add `masked` to the reply.", defaultValue = "false") @Nullable
            Boolean mask,

            @Schema(description = Listing.OFFSETS) @Nullable OffsetUnit offsets,

            @Schema(description = Listing.MAX_MATCHES) @Nullable
            Integer maxMatches) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ScanReply(
            @Schema(description = "The full number of matches, however many are listed.")
            long count,

            List<WordMatch> matches,

            @Schema(description = "The text with a `*` for each matched character.") @Nullable
            String masked) {}
}
