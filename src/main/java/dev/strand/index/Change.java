package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.problem.Allowance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One write to an index, as data, so that memory and the store are given the very same thing. Its parts apply in order.
 *
 * @param clears whether all documents go first
 * @param settings null to leave them as they are
 */
public record Change(boolean clears, @Nullable IndexSettings settings, List<String> deleted, List<Document> added) {

    public Change(@Nullable IndexSettings settings, List<String> deleted, List<Document> added) {
        this(false, settings, deleted, added);
    }

    public static Change configuring(IndexSettings settings) {
        return new Change(settings, List.of(), List.of());
    }

    public static Change deleting(List<String> ids) {
        return new Change(null, ids, List.of());
    }

    public static Change adding(List<Document> documents) {
        return new Change(null, List.of(), documents);
    }

    public Snapshot applyTo(Snapshot snapshot, Allowance allowance) {
        Snapshot kept = clears ? snapshot.cleared() : snapshot;
        Snapshot configured = settings == null ? kept : kept.withSettings(settings, allowance);
        return configured.without(deleted).with(added, allowance);
    }

    public long addedBytes() {
        return added.stream()
                .mapToLong(document -> document.utf8().length + document.id().length())
                .sum();
    }
}
