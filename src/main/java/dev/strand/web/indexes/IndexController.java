package dev.strand.web.indexes;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.service.IndexService;
import dev.strand.service.Models;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/indexes")
@Tag(name = "Indexes", description = "Named collections of documents. The first write creates one.")
class IndexController {

    private static final String EXAMPLE = "{\"fields\": {\"title\": 3, \"sku\": 2, \"content\": 1}}";

    private final IndexService indexes;
    private final Models models;

    IndexController(IndexService indexes, Models models) {
        this.models = models;
        this.indexes = indexes;
    }

    @GetMapping
    @Operation(summary = "List the indexes")
    @ApiResponse(responseCode = "200", description = "The indexes that the key reaches, by name.")
    IndexList listIndexes(Grant grant) {
        return new IndexList(indexes.describeAll().stream()
                .filter(index -> grant.reaches(index.name()))
                .map(IndexReply::of)
                .toList());
    }

    @GetMapping("/{index}")
    @Operation(summary = "Describe an index")
    @ApiResponse(responseCode = "200", description = "Its size and settings.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    IndexReply getIndex(@IndexName @PathVariable String index) {
        return IndexReply.of(indexes.describe(index));
    }

    @PutMapping("/{index}")
    @Operation(
            summary = "Create an index or change its settings",
            description = "Each given setting is replaced whole, and `null` restores its default. Documents are "
                    + "analysed again before the reply. Searches go on meanwhile.")
    @ApiResponse(responseCode = "200", description = "The settings were changed.")
    @ApiResponse(responseCode = "201", description = "The index was created.")
    @ApiResponse(responseCode = "409", description = "`idField` cannot change while there are documents.")
    ResponseEntity<IndexReply> putIndex(
            @IndexName @PathVariable String index,
            @RequestBody(
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = Settings.class),
                                            examples = @ExampleObject(EXAMPLE)))
                    SettingsChange change,
            Grant grant) {
        // The reply has all settings, and an empty change would read them.
        grant.require(Action.SETTINGS_GET, index);
        boolean created = indexes.configure(index, settings -> change.applyTo(settings, models));
        return ResponseEntity.status(created ? HttpStatus.CREATED : HttpStatus.OK)
                .body(getIndex(index));
    }

    @DeleteMapping("/{index}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete an index and its documents")
    @ApiResponse(responseCode = "204", description = "It is gone.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    void deleteIndex(@IndexName @PathVariable String index) {
        indexes.delete(index);
    }

    record IndexList(List<IndexReply> indexes) {}
}
