package dev.strand.cluster.log;

import dev.strand.Internal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** The ids of one index's documents in the log, up to a head. One that was written twice may come twice. */
@Internal
public final class KeyScan implements AutoCloseable {

    private static final Duration SLICE = Duration.ofSeconds(2);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final IndexEntry index;
    private final Head end;
    private final Set<TopicPartition> unfinished;

    public KeyScan(Clients clients, Topics topics, IndexEntry index, Head end) {
        this.consumer = clients.reader();
        this.index = index;
        this.end = end;
        this.unfinished = new HashSet<>(topics.partitions());
        consumer.assign(unfinished);
        consumer.seekToBeginning(unfinished);
        topics.partitions().forEach(partition -> reached(partition, 0));
    }

    public IndexEntry index() {
        return index;
    }

    public boolean hasEnded() {
        return unfinished.isEmpty();
    }

    /** About that many, or fewer if they are slow to come. */
    public List<String> next(int count) {
        List<String> ids = new ArrayList<>();
        long started = System.nanoTime();
        while (ids.size() < count && !hasEnded() && System.nanoTime() - started < SLICE.toNanos()) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
            for (ConsumerRecord<byte[], byte[]> record : records) {
                Records.DocumentWrite write = Records.readDocument(record);
                if (write.document() != null && write.indexKey().equals(index.key())) {
                    ids.add(write.id());
                }
            }
            records.nextOffsets().forEach((partition, next) -> reached(partition, next.offset()));
        }
        return ids;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void reached(TopicPartition partition, long offset) {
        if (offset >= end.ends()[partition.partition()]) {
            unfinished.remove(partition);
            consumer.pause(List.of(partition));
        }
    }
}
