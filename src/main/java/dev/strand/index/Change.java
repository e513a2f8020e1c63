package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.problem.Allowance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One write to an index, as data, so that memory and the store are given the very same thing. Its parts apply in order.
 *
 * @param settings null to leave them as they are
 */
public record Change(@Nullable IndexSettings settings, List<String> deleted, List<Document> added) {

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
        Snapshot configured = settings == null ? snapshot : snapshot.withSettings(settings, allowance);
        return configured.without(deleted).with(added, allowance);
    }

    public long addedBytes() {
        return added.stream()
                .mapToLong(document -> document.utf8().length + document.id().length())
                .sum();
    }
}
