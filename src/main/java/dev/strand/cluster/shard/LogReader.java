package dev.strand.cluster.shard;

import dev.strand.cluster.log.CatalogReplay;
import dev.strand.cluster.log.Clients;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads the catalog into registries, and the followed partitions into their shards. For one thread. */
final class LogReader implements AutoCloseable {
    /** Within half the compaction lag, no record that is still to be read can have been compacted. */
    private static final Duration GAPLESS = Topics.COMPACTION_LAG.dividedBy(2);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Topics topics;
    private final CatalogReplay replay;
    private final long startedMillis = System.currentTimeMillis();
    private Set<Shard> followed = Set.of();

    LogReader(Clients clients, Topics topics) {
        this.consumer = clients.reader();
        this.topics = topics;
        this.replay = new CatalogReplay(topics.shards());
    }

    /** To be called first. Versions on the way are passed over, as compaction may have left them incomplete. */
    void readCatalog() {
        List<TopicPartition> catalog = List.of(topics.catalog());
        consumer.assign(catalog);
        consumer.seekToBeginning(catalog);
        long end = Objects.requireNonNull(consumer.endOffsets(catalog).get(topics.catalog()));
        while (catalogOffset() < end) {
            consumer.poll(Duration.ofMillis(100)).forEach(replay::read);
        }
    }

    Registry latest() {
        return replay.latest();
    }

    long catalogOffset() {
        return consumer.position(topics.catalog());
    }

    /** If so, it is to be replaced by one that starts over. A writer commits a head every few minutes. */
    boolean mayHaveGap() {
        return System.currentTimeMillis()
                        - Math.max(startedMillis, latest().head().timeMillis())
                > GAPLESS.toMillis();
    }

    /** Hands the shards their records, and returns the new versions. */
    List<Registry> poll(List<Shard> shards, Duration wait) {
        follow(shards);
        for (Shard shard : shards) {
            List<TopicPartition> partition = List.of(topics.partition(shard.number()));
            if (shard.hasEnoughInHand()) {
                consumer.pause(partition);
            } else {
                consumer.resume(partition);
            }
        }
        ConsumerRecords<byte[], byte[]> records = consumer.poll(wait);
        for (Shard shard : shards) {
            TopicPartition partition = topics.partition(shard.number());
            shard.receive(records.records(partition), consumer.position(partition));
        }
        List<Registry> versions = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records.records(topics.catalog())) {
            if (replay.read(record)) {
                versions.add(replay.latest());
            }
        }
        return versions;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void follow(List<Shard> shards) {
        if (followed.equals(Set.copyOf(shards))) {
            return;
        }
        consumer.assign(Stream.concat(
                        Stream.of(topics.catalog()), shards.stream().map(shard -> topics.partition(shard.number())))
                .toList());
        for (Shard shard : shards) {
            if (!followed.contains(shard)) {
                shard.forgetReceived();
                // Compaction alone never moves the start of a log, so offset 0 is always there to seek to.
                consumer.seek(topics.partition(shard.number()), shard.state().offset());
            }
        }
        followed = Set.copyOf(shards);
    }
}
