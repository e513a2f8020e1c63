package dev.strand.cluster.peer;

import dev.strand.cluster.shard.Halt;
import dev.strand.cluster.shard.PartStore;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a node says of itself. As a call, it asks for the other's in return.
 *
 * @param version the latest that all shards in {@code serving} have reached
 * @param floor no write through this replica has been acknowledged above it, as far as the node knows
 * @param stuck whether it is failing to follow the log, or does not get its records
 * @param term names its time as the writer, if it is that
 */
public record Status(
        String url,
        String replica,
        long version,
        long floor,
        Set<Integer> assigned,
        Set<Integer> serving,
        PartStore.Room room,
        boolean stuck,
        @Nullable String term,
        @Nullable Halt halt)
        implements Call<Status> {

    public Status(
            String url,
            String replica,
            long version,
            long floor,
            Set<Integer> assigned,
            Set<Integer> serving,
            PartStore.Room room,
            boolean stuck,
            @Nullable String term) {
        this(url, replica, version, floor, assigned, serving, room, stuck, term, null);
    }

    @Override
    public List<Class<?>> answerType() {
        return List.of(Status.class);
    }
}
