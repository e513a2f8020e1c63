package dev.strand.web.indexes;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.problem.Refusal;
import dev.strand.service.IndexService;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Indexes")
class SwapController {

    private final IndexService indexes;

    SwapController(IndexService indexes) {
        this.indexes = indexes;
    }

    @PostMapping("/api/swap")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Swap the names of two indexes, or rename one",
            description =
                    "At one moment, and without moving a document. Settings and hot queries go with the documents.")
    @ApiResponse(responseCode = "204", description = "The names have changed.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    @ApiResponse(responseCode = "409", description = "The new name is taken.")
    void swapIndexes(
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = SwapRequest.class),
                                            examples = @ExampleObject("{\"indexes\": [\"parts\", \"old-parts\"],"
                                                            + " \"rename\": true}")))
                    SwapRequest request,
            Grant grant) {
        List<String> names = request.indexes();
        if (names == null || names.size() != 2 || names.stream().anyMatch(Objects::isNull)) {
            throw Refusal.invalid("indexes", "must be two names");
        }
        names.forEach(name -> grant.require(Action.INDEXES_SWAP, name));
        indexes.swap(List.of(new IndexService.Swap(names.get(0), names.get(1), Boolean.TRUE.equals(request.rename()))));
    }

    record SwapRequest(
            @Nullable List<String> indexes,

            @Schema(description = "The second name is free, and the first index takes it.", defaultValue = "false")
            @Nullable
            Boolean rename) {}
}
