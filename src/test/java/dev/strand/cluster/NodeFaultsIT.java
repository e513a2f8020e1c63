package dev.strand.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Broker;
import dev.strand.testing.Link;
import dev.strand.testing.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One node is at fault, or one write is outsized, and the rest of the cluster is to go on. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class NodeFaultsIT implements KafkaSetupChecks {

    private static final Duration RECOVERY = Duration.ofSeconds(45);

    /** Kafka's own default, and above the delivery timeout that Strand would choose. */
    private static final String LONG_REQUESTS = "--strand.cluster.kafka.request.timeout.ms=30000";

    @TempDir
    static Path folder;

    private static TestCluster cluster;

    @BeforeAll
    static void start() throws IOException {
        cluster = new TestCluster(folder, 1);
        cluster.startAll(List.of("a1", "a2", "b1"), LONG_REQUESTS, "--server.tomcat.threads.max=40");
        cluster.index("a1", "parts").add(batch(50)).expect(200);
    }

    @BeforeEach
    void settle() {
        await().atMost(RECOVERY)
                .until(() -> cluster.health("a1").at("/details/nodes/0/writer").asBoolean());
        cluster.awaitSettled(RECOVERY, cluster.running());
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Override
    public Broker broker() {
        return cluster.broker();
    }

    @Test
    @Order(1)
    void aNodeCutOffFromKafkaIsLeftOutAndWaitingWritesLeaveRoomForSearches() {
        cluster.linksToKafka("a2").forEach(Link::cut);
        List<CompletableFuture<Reply>> writes = IntStream.range(0, 30)
                .mapToObj(id -> CompletableFuture.supplyAsync(
                        () -> cluster.index("a1", "cut").add("{\"id\":" + id + "}"), task -> new Thread(task).start()))
                .toList();

        await().until(() -> writes.stream().anyMatch(CompletableFuture::isDone));
        assertThat(cluster.index("a1", "parts").ranked("", "limit", 100)).hasSize(50);

        await().atMost(RECOVERY).until(() -> writes.stream().allMatch(CompletableFuture::isDone));
        long stored =
                writes.stream().filter(write -> write.join().status() == 201).count();
        assertThat(stored).isGreaterThanOrEqualTo(20);
        assertThat(cluster.index("a1", "cut").ranked("", "limit", 100)).hasSize((int) stored);
        cluster.index("a2", "cut").search("").expectProblem(503, "unavailable", "behind");
        assertThat(cluster.health("a2").get("status").asString()).isEqualTo("DEGRADED");
        cluster.linksToKafka("a2").forEach(Link::mend);
    }

    @Test
    @Order(2)
    void aNodeThatCallsButCannotBeCalledHangsNoRequest() {
        cluster.linkFromPeers("a2").cut();

        assertThat(CompletableFuture.supplyAsync(
                        () -> cluster.index("a1", "parts").add(batch(50)).status()))
                .succeedsWithin(RECOVERY)
                .isIn(200, 503);

        assertThat(cluster.index("a1", "parts").ranked("", "limit", 100)).hasSize(50);
        cluster.linkFromPeers("a2").mend();
    }

    @Test
    @Order(3)
    void aWriterThatCannotFollowTheLogLeavesTheWritingToAnother() throws Exception {
        try (Connection lock = DriverManager.getConnection("jdbc:sqlite:" + cluster.directory("a1") + "/strand.db");
                Statement statement = lock.createStatement()) {
            statement.execute("BEGIN IMMEDIATE");
            cluster.index("b1", "parts").add(batch(50)).expect(200);

            await().atMost(RECOVERY)
                    .until(() ->
                            cluster.health("a2").at("/details/nodes/0/writer").asBoolean());

            assertThat(cluster.health("a1").get("status").asString()).isEqualTo("DEGRADED");
            await().atMost(RECOVERY)
                    .until(() -> cluster.index("b1", "parts").add("{\"id\":1}").status() == 200);
        }
    }

    @Test
    @Order(4)
    void aLargeIndexGoesAtOnceAndItsRecordsGetTheirTombstonesLater() {
        cluster.index("a1", "large").add(batch(25_000)).expect(200);
        long before = cluster.health("a1").at("/details/nodes/0/version").asLong();

        cluster.index("a1", "large").delete("").expect(204);
        cluster.index("a2", "large").add("{\"id\":7}").expect(201);

        await().atMost(RECOVERY)
                .until(() -> keysWithValues("strand.catalog", "dropped/").isEmpty());
        assertThat(keysWithValues("strand.documents", "large.")).hasSize(1);
        assertThat(cluster.index("a1", "large").ranked("")).containsExactly("7");
        assertThat(cluster.health("a1").at("/details/nodes/0/version").asLong()).isGreaterThanOrEqualTo(before + 5);
    }

    /** The copies pack into a few megabytes, and unpack to more than the new node's heap. */
    @Test
    @Order(5)
    void aLogThatCompressesWellIsReadWithinTheHeap() throws IOException {
        cluster.kill("b1");
        cluster.index("a1", "padded").configure("{'fields':{'title':1}}").expect(201);
        String padding = "x".repeat(2 << 20);
        for (int copy = 0; copy < 140; copy++) {
            String document = "{\"id\":1,\"title\":\"copy " + copy + "\",\"padding\":\"" + padding + "\"}";
            assertThat(cluster.index("a1", "padded").add(document).status()).isIn(200, 201);
        }

        cluster.startAll(List.of("b2"), "-XX:+ExitOnOutOfMemoryError");

        assertThat(cluster.index("b2", "padded").ranked("139", "select", "id")).containsExactly("1");
    }

    private static Set<String> keysWithValues(String topic, String prefix) {
        Set<String> keys = new HashSet<>();
        cluster.broker().records(topic).forEach(record -> {
            String key = new String(record.key(), UTF_8);
            keys.remove(key);
            if (record.value() != null && key.startsWith(prefix)) {
                keys.add(key);
            }
        });
        return keys;
    }

    private static String batch(int size) {
        return IntStream.range(0, size).mapToObj(id -> "{\"id\":" + id + "}").collect(joining(",", "[", "]"));
    }
}
