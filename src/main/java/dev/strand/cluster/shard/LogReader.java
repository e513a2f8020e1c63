package dev.strand.cluster.shard;

import dev.strand.cluster.log.CatalogReplay;
import dev.strand.cluster.log.Clients;
import dev.strand.cluster.log.Head;
import dev.strand.cluster.log.Lineage;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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

    private static final Duration WAIT = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    // Unpacked bytes. Kafka's own limits count compressed ones, which may be a thousandth of that.
    private static final long BYTES_PER_POLL = 4 << 20;
    private static final long BYTES_IN_HAND = Runtime.getRuntime().maxMemory() / 32;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Topics topics;
    private final CatalogReplay replay;
    private final long startedMillis = System.currentTimeMillis();
    private Map<TopicPartition, Shard> followed = Map.of();
    private long catalogOffset;

    LogReader(Clients clients, Topics topics) {
        this.consumer = clients.reader();
        this.topics = topics;
        this.replay = new CatalogReplay(topics.shards());
    }

    /** To be called first. Versions on the way are passed over, as compaction may have left them incomplete. */
    void readCatalog() {
        consumer.assign(List.of(topics.catalog()));
        consumer.seekToBeginning(List.of(topics.catalog()));
        for (long end = catalogEnd(); catalogOffset < end; ) {
            consumer.poll(WAIT).forEach(replay::read);
            catalogOffset = consumer.position(topics.catalog(), PATIENCE);
        }
    }

    /** The offset up to which the catalog can be read now. */
    long catalogEnd() {
        return Objects.requireNonNull(
                consumer.endOffsets(List.of(topics.catalog()), PATIENCE).get(topics.catalog()));
    }

    Registry latest() {
        return replay.latest();
    }

    Lineage lineage() {
        return replay.lineage();
    }

    long catalogOffset() {
        return catalogOffset;
    }

    /** If so, it is to be replaced by one that starts over. A writer commits a head every few minutes. */
    boolean mayHaveGap() {
        return System.currentTimeMillis()
                        - Math.max(startedMillis, latest().head().timeMillis())
                > GAPLESS.toMillis();
    }

    /** Hands the shards their records, and returns the new versions. It throws if one does not follow from the last. */
    List<Registry> poll(List<Shard> shards, Registry target, boolean waits) {
        follow(shards);
        boolean isCrowded = shards.stream().mapToLong(Shard::bytesInHand).sum() > BYTES_IN_HAND;
        followed.forEach((partition, shard) -> {
            if (isCrowded ? shard.awaitsRecords(target) : !shard.hasEnoughInHand()) {
                consumer.resume(List.of(partition));
            } else {
                consumer.pause(List.of(partition));
            }
        });
        List<Registry> versions = new ArrayList<>();
        for (long taken = 0; taken < BYTES_PER_POLL; ) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(waits && taken == 0 ? WAIT : Duration.ZERO);
            if (records.nextOffsets().isEmpty()) {
                break;
            }
            taken += 1 + handOut(records, versions);
        }
        return versions;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** Returns their bytes. The next offsets are also past markers and aborted records. */
    private long handOut(ConsumerRecords<byte[], byte[]> records, List<Registry> versions) {
        records.nextOffsets().forEach((partition, next) -> {
            Shard shard = followed.get(partition);
            if (shard == null) {
                records.records(partition).forEach(record -> readCatalog(record, versions));
                catalogOffset = next.offset();
            } else {
                shard.receive(records.records(partition), next.offset());
                if (shard.hasEnoughInHand()) {
                    consumer.pause(List.of(partition));
                }
            }
        });
        long bytes = 0;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            bytes += Shard.bytes(record);
        }
        return bytes;
    }

    private void readCatalog(ConsumerRecord<byte[], byte[]> record, List<Registry> versions) {
        Head last = latest().head();
        if (replay.read(record)) {
            Head next = latest().head();
            if (next.version() != last.version() + 1 || !lineage().leadsTo(last, next)) {
                throw new IllegalStateException("Version " + next.version() + " is not built on " + last.version());
            }
            versions.add(latest());
        }
    }

    private void follow(List<Shard> shards) {
        if (Set.copyOf(followed.values()).equals(Set.copyOf(shards))) {
            return;
        }
        Map<TopicPartition, Shard> now = shards.stream()
                .collect(Collectors.toMap(shard -> topics.partition(shard.number()), Function.identity()));
        consumer.assign(Stream.concat(Stream.of(topics.catalog()), now.keySet().stream())
                .toList());
        now.forEach((partition, shard) -> {
            if (!shard.equals(followed.get(partition))) {
                shard.forgetReceived();
                // Compaction alone never moves the start of a log, so offset 0 is always there to seek to.
                consumer.seek(partition, shard.state().offset());
            }
        });
        followed = now;
    }
}
