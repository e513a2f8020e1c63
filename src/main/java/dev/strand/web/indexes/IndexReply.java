package dev.strand.web.indexes;

import dev.strand.service.IndexStatus;
import io.swagger.v3.oas.annotations.media.Schema;

record IndexReply(
        @Schema(example = "parts") String name,
        @Schema(description = "How many documents it has.") int documents,

        @Schema(description = "How many distinct words they have.")
        int terms,

        @Schema(description = "An estimate of the heap that it holds.")
        long memoryBytes,

        @Schema(description = "True while background work is due or running. Answers are the same, but slower.")
        boolean optimizing,

        @Schema(description = "Documents that are not embedded yet. Their words are found at once.")
        int pendingEmbeddings,

        Settings settings) {

    static IndexReply of(IndexStatus status) {
        return new IndexReply(
                status.name(),
                status.documents(),
                status.terms(),
                status.memoryBytes(),
                status.optimizing(),
                status.pendingEmbeddings(),
                Settings.of(status.settings()));
    }
}
