package dev.strand.cluster.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.Internal;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.apache.kafka.common.TopicPartition;

/**
 * The two topics, as they were found at the start.
 *
 * @param id of the documents' topic, which a new topic of the same name would not have
 */
public record Topics(String documents, TopicPartition catalog, int shards, String id, Duration tombstoneRetention) {
    /** Records stay uncompacted for this long, so a reader that is less far behind sees every version whole. */
    public static final Duration COMPACTION_LAG = Duration.ofHours(1);

    public TopicPartition partition(int shard) {
        return new TopicPartition(documents, shard);
    }

    /** Of the documents, by shard. */
    @Internal
    public List<TopicPartition> partitions() {
        return IntStream.range(0, shards).mapToObj(this::partition).toList();
    }

    /** Part of the stored format. */
    public int shardOf(String id) {
        CRC32C hash = new CRC32C();
        hash.update(id.getBytes(UTF_8));
        return (int) (hash.getValue() % shards);
    }
}
