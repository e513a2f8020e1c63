package dev.strand.cluster.log;

import dev.strand.Internal;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** The high watermarks of all partitions. Kafka never reports a lower one than before, unless it has lost records. */
@Internal
public record LogEnds(long catalog, long[] shards) {

    private static final int PATIENCE_MILLIS = 20_000;

    public static LogEnds fetch(Admin admin, Topics topics) {
        Map<TopicPartition, ListOffsetsResultInfo> ends = admin.listOffsets(
                        Stream.concat(Stream.of(topics.catalog()), topics.partitions().stream())
                                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())),
                        new ListOffsetsOptions().timeoutMs(PATIENCE_MILLIS))
                .all()
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        return new LogEnds(
                Objects.requireNonNull(ends.get(topics.catalog())).offset(),
                topics.partitions().stream()
                        .mapToLong(partition ->
                                Objects.requireNonNull(ends.get(partition)).offset())
                        .toArray());
    }

    /** Takes a head that was read before these were fetched. */
    public boolean reach(Head head) {
        return IntStream.range(0, shards.length).allMatch(shard -> head.ends()[shard] <= shards[shard]);
    }

    /** What is left of a version that they do not reach. */
    public Head cut(Head head) {
        long[] left = IntStream.range(0, shards.length)
                .mapToLong(shard -> Math.min(head.ends()[shard], shards[shard]))
                .toArray();
        return new Head(head.format(), head.epoch(), head.version(), head.timeMillis(), head.nextSeq(), left);
    }
}
