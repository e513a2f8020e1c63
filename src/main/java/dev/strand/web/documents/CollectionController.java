package dev.strand.web.documents;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.ingest.Hints;
import dev.strand.ingest.Upload;
import dev.strand.query.FieldCheck;
import dev.strand.query.Results;
import dev.strand.service.DocumentService;
import dev.strand.service.Page;
import dev.strand.web.IndexName;
import dev.strand.web.RawJson;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** All the documents of an index. */
@RestController
@RequestMapping("/api/indexes/{index}/documents")
@Tag(name = "Documents", description = "Any JSON objects. A write is visible to searches when it answers.")
class CollectionController {

    private static final String JSON = MediaType.APPLICATION_JSON_VALUE;
    private static final String NDJSON = MediaType.APPLICATION_NDJSON_VALUE;

    private final DocumentService documents;

    CollectionController(DocumentService documents) {
        this.documents = documents;
    }

    /** Multipart is only described: beside JSON, its schema makes a generated Java client fail to compile. */
    @PostMapping
    @Operation(
            summary = "Add documents",
            description = "One JSON object, or a batch: an array, NDJSON, CSV, TSV, xlsx or lines of text, raw, "
                    + "gzipped or as the multipart part `file`. A batch is all or nothing. A document "
                    + "replaces any with the same id, and gets a generated id if it has none.")
    @ApiResponse(responseCode = "200", description = "A batch was added, or a single document replaced another.")
    @ApiResponse(responseCode = "201", description = "A single document is new. `Location` is its address.")
    @ApiResponse(responseCode = "409", description = "`idField` cannot change while there are documents.")
    @ApiResponse(responseCode = "429", description = "Too many imports are in progress. See `Retry-After`.")
    ResponseEntity<WriteReply> addDocuments(
            @IndexName @PathVariable String index,
            @ParameterObject ImportOptions options,
            @RequestBody(
                            required = true,
                            content = {
                                @Content(
                                        mediaType = JSON,
                                        array = @ArraySchema(schema = @Schema(types = "object")),
                                        examples = @ExampleObject(Examples.ARRAY)),
                                @Content(
                                        mediaType = NDJSON,
                                        schema = @Schema(types = "string"),
                                        examples = @ExampleObject(Examples.LINES)),
                                @Content(
                                        mediaType = "text/csv",
                                        schema = @Schema(types = "string"),
                                        examples = @ExampleObject(Examples.TABLE)),
                                @Content(
                                        mediaType = "application/octet-stream",
                                        schema = @Schema(type = "string", format = "binary"))
                            })
                    Upload body,
            Grant grant)
            throws IOException {
        DocumentService.ImportPlan plan = options.plan();
        if (plan.replaces()) {
            grant.require(Action.DOCUMENTS_DELETE, index);
        }
        DocumentService.Imported imported = documents.load(index, options.decoding(body), plan);
        return plan.isDryRun()
                ? ResponseEntity.ok(WriteReply.preview(imported))
                : WriteReply.of(index, imported.written());
    }

    @PatchMapping
    @Operation(
            summary = "Change parts of many documents",
            description = "A batch in any format of an import. Each is a JSON merge patch for the document with its"
                    + " id. All or nothing.")
    @ApiResponse(responseCode = "200", description = "All were applied.")
    @ApiResponse(responseCode = "404", description = "There is no such index, or no document with one of the ids.")
    WriteReply patchDocuments(
            @IndexName @PathVariable String index,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = JSON,
                                            array = @ArraySchema(schema = @Schema(types = "object")),
                                            examples = @ExampleObject(Examples.PATCHES)))
                    Upload body)
            throws IOException {
        return WriteReply.of(documents.patchAll(index, body, Hints.NONE));
    }

    @GetMapping
    @Operation(
            summary = "List or export documents",
            description = "Oldest write first. With `Accept: application/x-ndjson`, all of them are streamed, a line "
                    + "each. An id that is not in its document travels as `_id`, which an import takes back out.")
    @ApiResponse(
            responseCode = "200",
            description = "A page, or the export.",
            content = {
                @Content(mediaType = JSON, schema = @Schema(implementation = DocumentList.class)),
                @Content(mediaType = NDJSON, schema = @Schema(types = "string"))
            })
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    DocumentList listDocuments(@IndexName @PathVariable String index, @ParameterObject Paging paging) {
        Results page = documents.list(index, Page.of(paging.offset(), paging.limit()));
        return new DocumentList(
                page.total(),
                page.hits().stream()
                        .map(hit -> new ListedDocument(
                                hit.id(), new RawJson(() -> hit.document().utf8())))
                        .toList());
    }

    @GetMapping(produces = NDJSON)
    @Operation(hidden = true)
    void exportDocuments(@PathVariable String index, @ParameterObject Paging ignored, HttpServletResponse response)
            throws IOException {
        Iterator<byte[]> lines = documents.export(index);
        response.setContentType(NDJSON);
        OutputStream body = response.getOutputStream();
        while (lines.hasNext()) {
            body.write(lines.next());
            body.write('\n');
        }
    }

    @DeleteMapping
    @Operation(summary = "Delete the documents that pass a filter")
    @ApiResponse(responseCode = "200", description = "How many were deleted.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    Deleted deleteDocuments(@IndexName @PathVariable String index, @ParameterObject Condition condition) {
        DocumentService.Deletion deletion = documents.deleteWhere(
                index, Objects.requireNonNullElse(condition.filter(), ""), Boolean.TRUE.equals(condition.dryRun()));
        return new Deleted(deletion.count(), deletion.warnings());
    }

    record Condition(
            @Schema(
                    description = "As in a search.",
                    example = "price > 100",
                    requiredMode = Schema.RequiredMode.REQUIRED)
            @Nullable
            String filter,

            @Schema(description = "Only count them.", defaultValue = "false") @Nullable
            Boolean dryRun) {}

    record Deleted(
            int deleted,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<FieldCheck.Warning> warnings) {}

    record Paging(
            @Schema(description = "How many to return.", defaultValue = "10") @Nullable
            Integer limit,

            @Schema(description = "How many to skip.", defaultValue = "0") @Nullable
            Integer offset) {}

    record DocumentList(int total, List<ListedDocument> hits) {}

    record ListedDocument(
            String id,

            @Schema(implementation = Object.class, types = "object")
            RawJson document) {}
}
