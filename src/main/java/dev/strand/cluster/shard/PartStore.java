package dev.strand.cluster.shard;

import dev.strand.index.Change;
import dev.strand.query.sharded.Part;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The node's own indexes, in memory and on disk. Each is one shard's part of one of the cluster's. */
public interface PartStore {
    /** What writes may still use, in bytes. */
    record Room(long memory, long disk) {}

    Set<String> names();

    @Nullable
    Part get(String name);

    /** Creates it if need be. Only if asked to does it refuse a change that the memory budget has no room for. */
    void apply(String name, Change change, boolean withinBudget);

    void drop(String name);

    /** Books what the node holds besides its parts. */
    void holdBesides(long memoryBytes);

    Room room();
}
