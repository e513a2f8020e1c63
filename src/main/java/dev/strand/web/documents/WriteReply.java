package dev.strand.web.documents;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.index.column.FieldType;
import dev.strand.ingest.Batch;
import dev.strand.ingest.Note;
import dev.strand.service.DocumentService;
import dev.strand.service.Written;
import dev.strand.web.RawJson;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriUtils;

@JsonInclude(JsonInclude.Include.NON_NULL)
record WriteReply(
        @Schema(description = "How many documents were sent.")
        int indexed,

        @Schema(description = "The id of a single document.") @Nullable
        String id,

        @Schema(description = "Each guess that was made in reading it. A single document mostly has none.") @Nullable
        List<Note> notes,

        @Schema(description = "With `dryRun`: the field that the ids are in.") @Nullable
        String idField,

        @Schema(description = "With `dryRun`: the types that would be set.") @Nullable
        Map<String, String> types,

        @Schema(description = "With `dryRun`: further types that suit the fields, for you to set.") @Nullable
        Map<String, String> suggestedTypes,

        @ArraySchema(
                arraySchema = @Schema(description = "With `dryRun`: the first documents."),
                schema = @Schema(implementation = Object.class, types = "object"))
        @Nullable
        List<RawJson> preview) {

    private static final int PREVIEWED = 10;

    static WriteReply of(Batch batch) {
        return new WriteReply(batch.documents().size(), null, batch.notes(), null, null, null, null);
    }

    static WriteReply preview(DocumentService.Imported imported) {
        Batch batch = imported.written().batch();
        return new WriteReply(
                batch.documents().size(),
                null,
                batch.notes(),
                imported.idField(),
                FieldType.labels(imported.types()),
                FieldType.labels(imported.suggestedTypes()),
                batch.documents().stream()
                        .limit(PREVIEWED)
                        .map(document -> new RawJson(document::utf8))
                        .toList());
    }

    static ResponseEntity<WriteReply> of(String index, Written written) {
        Batch batch = written.batch();
        if (!batch.single()) {
            return ResponseEntity.ok(of(batch));
        }
        String id = batch.documents().get(0).id();
        String prefix =
                ServletUriComponentsBuilder.fromCurrentContextPath().build().getPath();
        URI location = URI.create(Objects.requireNonNullElse(prefix, "") + "/api/indexes/" + index + "/documents/"
                + UriUtils.encode(id, StandardCharsets.UTF_8));
        return (written.replaced() ? ResponseEntity.ok() : ResponseEntity.created(location))
                .body(new WriteReply(1, id, batch.notes().isEmpty() ? null : batch.notes(), null, null, null, null));
    }
}
