package dev.strand.web.meilisearch;

import dev.strand.access.Grant;
import dev.strand.document.JsonText;
import dev.strand.problem.Refusal;
import dev.strand.service.Ledger;
import dev.strand.service.Limits;
import dev.strand.store.Entry;
import dev.strand.store.EntryEdit;
import dev.strand.store.GroupCommit;
import dev.strand.store.StoredSettings;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Carries out a write, and then keeps it among the last tasks. Both are durable before the client hears of either. */
@Component
final class TaskLog {

    private static final Logger LOG = LoggerFactory.getLogger(TaskLog.class);

    /** The history is also held to this much for each task that it may have. */
    private static final int BYTES_PER_TASK = 1 << 10;

    /** Larger details, such as a long list of synonyms, would push the other tasks out. */
    private static final int MAX_DETAILS = 8 << 10;

    /** A task with its uid. */
    record Numbered(int uid, Task task) {}

    private static final class Pending {
        private final String json;
        private int uid;

        Pending(String json) {
            this.json = json;
        }
    }

    private final Ledger ledger;
    private final Limits limits;
    private final GroupCommit<Pending> appends = new GroupCommit<>(this::append);

    TaskLog(Ledger ledger, Limits limits) {
        this.ledger = ledger;
        this.limits = limits;
    }

    static ObjectNode details() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** A write to the index in the path, which may have a client's note in its query. */
    Task.Summary run(String type, Request request, ObjectNode details, Runnable write) {
        String metadata = request.query("document").text("customMetadata");
        if (metadata != null && metadata.length() > MAX_DETAILS) {
            throw ApiError.invalid(
                    "invalid_document_custom_metadata", "'customMetadata' may have " + MAX_DETAILS + " characters.");
        }
        return run(type, request.index(), List.of(request.index()), details, metadata, write);
    }

    /**
     * The write may add to the details. Its refusal makes a failed task, unless a second try could help: that is the
     * reply itself, as some clients never look at a task.
     */
    Task.Summary run(
            String type,
            @Nullable String index,
            List<String> indexes,
            ObjectNode details,
            @Nullable String metadata,
            Runnable write) {
        Instant started = Instant.now();
        ApiError.Body error = attempt(write);
        ObjectNode kept = details.toString().length() > MAX_DETAILS ? details() : details;
        Pending task = new Pending(StoredSettings.JSON.writeValueAsString(
                new Task(type, index, indexes, kept, error, metadata, started, Instant.now())));
        try {
            appends.submit(task);
        } catch (Refusal refusal) {
            throw error != null
                    ? refusal
                    : new Refusal(
                            refusal.reason(), "The write is stored, but its task may not be: " + refusal.detail());
        }
        if (error != null) {
            LOG.warn(
                    "Task {} ({}, index {}) failed with {}: {}",
                    task.uid,
                    type,
                    index,
                    error.code(),
                    JsonText.quote(error.message()));
        }
        return new Task.Summary(task.uid, index, "enqueued", type, started);
    }

    /** Those that the key may see, newest first. */
    Stream<Numbered> all(Grant grant) {
        return ledger.entries().on(Entry.Shelf.TASKS).descendingMap().entrySet().stream()
                .map(entry -> new Numbered(Integer.parseInt(entry.getKey()), parse(entry.getValue())))
                .filter(each -> each.task.indexes().stream().allMatch(grant::reaches));
    }

    @Nullable
    Task find(int uid, Grant grant) {
        String json = ledger.entries().on(Entry.Shelf.TASKS).get(EntryEdit.Append.nameOf(uid));
        Task task = json == null ? null : parse(json);
        return task != null && task.indexes().stream().allMatch(grant::reaches) ? task : null;
    }

    /** When each index was last changed through this API, as far as the history goes back. */
    Map<String, Instant> lastChanges() {
        Map<String, Instant> changes = new HashMap<>();
        all(Grant.ADMIN)
                .map(Numbered::task)
                .filter(task -> task.error() == null && !task.type().startsWith("task"))
                .forEach(task -> task.indexes().forEach(index -> changes.putIfAbsent(index, task.finishedAt())));
        return changes;
    }

    void delete(List<Numbered> tasks) {
        ledger.edit(new EntryEdit.Put(tasks.stream()
                .map(each -> new Entry(Entry.Shelf.TASKS, EntryEdit.Append.nameOf(each.uid), null))
                .toList()));
    }

    private static ApiError.@Nullable Body attempt(Runnable write) {
        try {
            write.run();
            return null;
        } catch (ApiError error) {
            return error.body();
        } catch (Refusal refusal) {
            ApiError error = ApiError.of(refusal).recoded("_search_", "_document_");
            if (!error.isFinal()) {
                throw refusal;
            }
            return error.body();
        }
    }

    private void append(List<Pending> group) {
        int uid = ledger.edit(new EntryEdit.Append(
                Entry.Shelf.TASKS,
                group.stream().map(task -> task.json).toList(),
                limits.tasks(),
                (long) BYTES_PER_TASK * limits.tasks()));
        for (Pending task : group) {
            task.uid = uid++;
        }
    }

    private static Task parse(String json) {
        return StoredSettings.JSON.readValue(json, Task.class);
    }
}
