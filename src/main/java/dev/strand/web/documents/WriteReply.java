package dev.strand.web.documents;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.ingest.Batch;
import dev.strand.ingest.Note;
import dev.strand.service.Written;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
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

        @Schema(description = "For a batch, each guess that was made in reading it.") @Nullable
        List<Note> notes) {

    static ResponseEntity<WriteReply> of(String index, Written written) {
        Batch batch = written.batch();
        if (!batch.single()) {
            return ResponseEntity.ok(new WriteReply(batch.documents().size(), null, batch.notes()));
        }
        String id = batch.documents().get(0).id();
        String prefix =
                ServletUriComponentsBuilder.fromCurrentContextPath().build().getPath();
        URI location = URI.create(Objects.requireNonNullElse(prefix, "") + "/api/indexes/" + index + "/documents/"
                + UriUtils.encode(id, StandardCharsets.UTF_8));
        return (written.replaced() ? ResponseEntity.ok() : ResponseEntity.created(location))
                .body(new WriteReply(1, id, null));
    }
}
