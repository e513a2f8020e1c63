package dev.strand.web.meilisearch;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A write that has ended, as it is stored. These names are part of the stored format.
 *
 * @param indexes all that it tells of. A key that sees it must reach them.
 */
record Task(
        String type,
        @Nullable String indexUid,
        List<String> indexes,
        ObjectNode details,
        ApiError.@Nullable Body error,
        @Nullable String customMetadata,
        Instant startedAt,
        Instant finishedAt) {

    /** The reply to the write. Clients expect it to be still to come. */
    record Summary(int taskUid, @Nullable String indexUid, String status, String type, Instant enqueuedAt) {}

    record Reply(
            int uid,
            int batchUid,
            @Nullable String indexUid,
            String status,
            String type,
            @Nullable Integer canceledBy,
            ObjectNode details,
            ApiError.@Nullable Body error,
            Duration duration,
            Instant enqueuedAt,
            Instant startedAt,
            Instant finishedAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String customMetadata) {}

    /** Each task is a batch of its own. */
    record Batch(
            int uid,
            @Nullable Object progress,
            ObjectNode details,
            BatchStats stats,
            Duration duration,
            Instant startedAt,
            Instant finishedAt) {}

    record BatchStats(
            int totalNbTasks,
            Map<String, Integer> status,
            Map<String, Integer> types,
            Map<String, Integer> indexUids,
            Map<String, String> progressTrace) {}

    String status() {
        return error == null ? "succeeded" : "failed";
    }

    Reply asReply(int uid) {
        return new Reply(
                uid,
                uid,
                indexUid,
                status(),
                type,
                null,
                details,
                error,
                duration(),
                startedAt,
                startedAt,
                finishedAt,
                customMetadata);
    }

    Batch asBatch(int uid) {
        BatchStats stats = new BatchStats(
                1, Map.of(status(), 1), Map.of(type, 1), indexUid == null ? Map.of() : Map.of(indexUid, 1), Map.of());
        return new Batch(uid, null, details, stats, duration(), startedAt, finishedAt);
    }

    private Duration duration() {
        return Duration.between(startedAt, finishedAt);
    }
}
