package dev.strand.web.documents;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.document.Document;
import dev.strand.ingest.Upload;
import dev.strand.service.DocumentService;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** One document, by its id. */
@RestController
@RequestMapping("/api/indexes/{index}/documents/{id}")
@Tag(name = "Documents")
class DocumentController {

    private static final String JSON = MediaType.APPLICATION_JSON_VALUE;
    private static final String MISSING = "There is no such index or document.";

    private final DocumentService documents;

    DocumentController(DocumentService documents) {
        this.documents = documents;
    }

    @GetMapping
    @Operation(summary = "Get a document")
    @ApiResponse(
            responseCode = "200",
            description = "The document as it was sent.",
            content = @Content(mediaType = JSON, schema = @Schema(types = "object")))
    @ApiResponse(responseCode = "404", description = MISSING)
    ResponseEntity<byte[]> getDocument(@IndexName @PathVariable String index, @DocumentId @PathVariable String id) {
        return verbatim(documents.get(index, id));
    }

    @PutMapping
    @Operation(summary = "Add or replace a document", description = "An id in the body must be that of the path.")
    @ApiResponse(responseCode = "200", description = "It replaced a document.")
    @ApiResponse(responseCode = "201", description = "It is new.")
    ResponseEntity<WriteReply> putDocument(
            @IndexName @PathVariable String index,
            @DocumentId @PathVariable String id,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = JSON,
                                            schema = @Schema(types = "object"),
                                            examples = @ExampleObject(Examples.GASKET)))
                    Upload body)
            throws IOException {
        return WriteReply.of(index, documents.put(index, id, body));
    }

    @PatchMapping
    @Operation(
            summary = "Change part of a document",
            description = "A JSON merge patch (RFC 7396): objects are merged, `null` removes, all else replaces.")
    @ApiResponse(
            responseCode = "200",
            description = "The new document.",
            content = @Content(mediaType = JSON, schema = @Schema(types = "object")))
    @ApiResponse(responseCode = "404", description = MISSING)
    ResponseEntity<byte[]> patchDocument(
            @IndexName @PathVariable String index,
            @DocumentId @PathVariable String id,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/merge-patch+json",
                                            schema = @Schema(types = "object"),
                                            examples = @ExampleObject(Examples.PATCH)))
                    Upload body,
            Grant grant)
            throws IOException {
        // The reply is the whole document, and an empty patch would read it.
        grant.require(Action.DOCUMENTS_GET, index);
        return verbatim(documents.patch(index, id, body));
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a document")
    @ApiResponse(responseCode = "204", description = "It is gone.")
    @ApiResponse(responseCode = "404", description = MISSING)
    void deleteDocument(@IndexName @PathVariable String index, @DocumentId @PathVariable String id) {
        documents.delete(index, id);
    }

    private static ResponseEntity<byte[]> verbatim(Document document) {
        return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(document.utf8());
    }
}
