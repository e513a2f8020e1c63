package dev.strand.cluster.log;

import dev.strand.Internal;
import dev.strand.problem.StartupRefusal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes Kafka's clients. The user's properties may change the tuning, but nothing that a guarantee rests on. */
public record Clients(ClusterSettings settings) {
    static final String PREFIX = "strand.cluster.kafka.";

    /** A numeric property, and its value unless the user has set it. */
    record Tuning(String name, long usual) {}

    static final Tuning TRANSACTION_TIMEOUT = new Tuning("transaction.timeout.ms", 600_000);
    static final Tuning SESSION_TIMEOUT = new Tuning("session.timeout.ms", 10_000);
    private static final Tuning LINGER = new Tuning("linger.ms", 5);
    private static final Tuning DELIVERY_TIMEOUT = new Tuning("delivery.timeout.ms", 15_000);
    private static final String REQUEST_TIMEOUT = "request.timeout.ms";

    /** Refuses properties that conflict, which would otherwise show only once this node came to need that client. */
    @Internal
    public void check() {
        try {
            writer().close(Duration.ZERO);
            reader().close(CloseOptions.timeout(Duration.ZERO));
            member(settings.name(), settings.url()).close(CloseOptions.timeout(Duration.ZERO));
        } catch (KafkaException failure) {
            throw unusable(failure);
        }
    }

    public Admin admin() {
        try {
            return Admin.create(properties(Map.of(REQUEST_TIMEOUT, 5_000), Map.of()));
        } catch (KafkaException failure) {
            throw unusable(failure);
        }
    }

    /** Reads only what was committed, and few records at a time, as nothing else bounds what they unpack to. */
    public KafkaConsumer<byte[], byte[]> reader() {
        long records = Runtime.getRuntime().maxMemory() / 16 / settings.messageBytes();
        return consumer(properties(
                Map.of("fetch.max.wait.ms", 100, "fetch.max.bytes", 8 << 20, REQUEST_TIMEOUT, 10_000),
                Map.of(
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "none",
                        "max.poll.records",
                        String.valueOf(Math.max(1, records)))));
    }

    /**
     * Only takes part in a group. The classic protocol lets a client set the time in which it is given up for dead.
     * Ranges go by the order of the client ids, so the same nodes get the same shards again after any restart.
     */
    KafkaConsumer<byte[], byte[]> member(String group, String clientId) {
        return consumer(properties(
                Map.of(
                        SESSION_TIMEOUT.name,
                        String.valueOf(SESSION_TIMEOUT.usual),
                        "heartbeat.interval.ms",
                        1_000,
                        "max.poll.interval.ms",
                        20_000),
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
        // A delivery must have time for a request. Whichever of the two the user has set, the other makes room.
        long linger = valueOf(LINGER);
        long request = valueOf(new Tuning(REQUEST_TIMEOUT, Math.min(5_000, valueOf(DELIVERY_TIMEOUT) / 3)));
        long delivery = Math.min(Integer.MAX_VALUE, Math.max(DELIVERY_TIMEOUT.usual, 2 * request + linger));
        Tuning buffer = new Tuning("buffer.memory", Math.max(32L << 20, 2L * settings.messageBytes()));
        if (valueOf(buffer) < settings.messageBytes()) {
            throw new StartupRefusal(
                    PREFIX + buffer.name + " has no room for a document at the limit.",
                    "Raise it to " + settings.messageBytes() + ", or lower strand.limits.document-size.");
        }
        Map<String, String> tuning = new HashMap<>(Map.of("compression.type", "lz4"));
        Stream.of(
                        new Tuning("batch.size", 256 << 10),
                        new Tuning("retry.backoff.ms", 10),
                        new Tuning("max.block.ms", 10_000),
                        new Tuning(REQUEST_TIMEOUT, request),
                        new Tuning(DELIVERY_TIMEOUT.name, delivery),
                        buffer,
                        TRANSACTION_TIMEOUT)
                .forEach(property -> tuning.put(property.name, String.valueOf(property.usual)));
        return new KafkaProducer<>(
                properties(
                        tuning,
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

    long valueOf(Tuning property) {
        String given = settings.kafka().get(property.name);
        try {
            return given == null ? property.usual : Long.parseLong(given.strip());
        } catch (NumberFormatException malformed) {
            throw new StartupRefusal(PREFIX + property.name + " is not a whole number.", "Leave out any unit.");
        }
    }

    private static StartupRefusal unusable(KafkaException failure) {
        return new StartupRefusal(
                "Kafka's client cannot be set up: " + Objects.requireNonNullElse(failure.getCause(), failure),
                "Check strand.cluster.bootstrap-servers and " + PREFIX + "*.");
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
        // All nodes have the same properties, and members with one instance id would push each other out.
        properties.remove("group.instance.id");
        properties.put("bootstrap.servers", settings.bootstrapServers());
        return properties;
    }
}
