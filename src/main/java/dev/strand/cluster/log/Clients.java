package dev.strand.cluster.log;

import dev.strand.problem.StartupRefusal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes Kafka's clients. The user's properties may change the tuning, but nothing that a guarantee rests on. */
public record Clients(ClusterSettings settings) {
    public Admin admin() {
        try {
            return Admin.create(properties(Map.of("request.timeout.ms", 5_000), Map.of()));
        } catch (KafkaException failure) {
            throw new StartupRefusal(
                    "Kafka's client cannot be set up: " + Objects.requireNonNullElse(failure.getCause(), failure),
                    "Check strand.cluster.bootstrap-servers and strand.cluster.kafka.*.");
        }
    }

    /** Reads what it is told to, and only what was committed. */
    public KafkaConsumer<byte[], byte[]> reader() {
        return consumer(properties(
                Map.of("fetch.max.wait.ms", 100, "max.poll.records", 20_000, "request.timeout.ms", 10_000),
                Map.of("isolation.level", "read_committed", "auto.offset.reset", "none")));
    }

    /**
     * Only takes part in a group. The classic protocol lets a client set the time in which it is given up for dead.
     * Ranges go by the order of the client ids, so the same nodes get the same shards again after any restart.
     */
    KafkaConsumer<byte[], byte[]> member(String group, String clientId) {
        return consumer(properties(
                Map.of("session.timeout.ms", 10_000, "heartbeat.interval.ms", 1_000, "max.poll.interval.ms", 20_000),
                Map.of(
                        "group.id",
                        group,
                        "client.id",
                        clientId,
                        "group.protocol",
                        "classic",
                        "partition.assignment.strategy",
                        RangeAssignor.class.getName(),
                        "auto.offset.reset",
                        "latest")));
    }

    /** All nodes use one transactional id, so the latest to start a transaction session fences all others. */
    KafkaProducer<byte[], byte[]> writer() {
        return new KafkaProducer<>(
                properties(
                        Map.of(
                                "compression.type",
                                "lz4",
                                "batch.size",
                                256 << 10,
                                "buffer.memory",
                                Math.max(32L << 20, 2L * settings.messageBytes()),
                                "retry.backoff.ms",
                                10,
                                "request.timeout.ms",
                                5_000,
                                "delivery.timeout.ms",
                                15_000,
                                "max.block.ms",
                                10_000,
                                "transaction.timeout.ms",
                                600_000),
                        Map.of(
                                "transactional.id",
                                settings.name() + ".writer",
                                "acks",
                                "all",
                                "enable.idempotence",
                                true,
                                "max.request.size",
                                settings.messageBytes())),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    private static KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> properties) {
        properties.put("enable.auto.commit", false);
        properties.put("allow.auto.create.topics", false);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> properties(Map<String, ?> tuning, Map<String, ?> fixed) {
        Map<String, Object> properties = new HashMap<>(tuning);
        properties.put("enable.metrics.push", false);
        properties.putAll(settings.kafka());
        properties.putAll(fixed);
        properties.put("bootstrap.servers", settings.bootstrapServers());
        return properties;
    }
}
