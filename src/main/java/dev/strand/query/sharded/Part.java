package dev.strand.query.sharded;

import dev.strand.index.Snapshot;
import java.util.function.BooleanSupplier;

/** One shard's documents of one index, and whether background work on them is due. */
public record Part(Snapshot snapshot, BooleanSupplier optimizing) {
    public static Part of(Snapshot snapshot) {
        return new Part(snapshot, () -> false);
    }
}
