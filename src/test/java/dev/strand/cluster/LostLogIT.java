package dev.strand.cluster;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.testing.RemoteIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** A broker loses the tail of its log, as in a power cut: an earlier copy of its files is put back. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LostLogIT {

    private static final Duration RECOVERY = Duration.ofSeconds(60);
    private static final List<String> REPLICA = List.of("a1", "a2");

    @TempDir
    static Path folder;

    private static TestCluster cluster;
    private static Path earlier;
    private static String acknowledged;

    @BeforeAll
    static void writeOnAfterACopyWasTaken() throws IOException {
        cluster = new TestCluster(folder, 1);
        cluster.startAll(REPLICA);
        cluster.index("a1", "parts").add(batch(0, 100)).expect(200);
        earlier = folder.resolve("earlier");
        cluster.broker().signal("STOP");
        FileSystemUtils.copyRecursively(cluster.broker().logs(), earlier);
        cluster.broker().signal("CONT");
        write("a1", batch(100, 200));
        cluster.index("a2", "parts").delete("/documents/7").expect(204);
        cluster.index("a2", "late").add("{\"id\":1}").expect(201);
        acknowledged = cluster.index("a1", "parts").export();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    @Order(1)
    void runningNodesStopWritingAndKeepWhatTheyHave() throws IOException {
        putBack("");

        REPLICA.forEach(node -> awaitHalt(node, "so the cluster takes no more"));
        await().untilAsserted(
                        () -> assertThat(cluster.index("a2", "parts").export()).isEqualTo(acknowledged));
        cluster.index("a1", "parts").add("{}").expectProblem(503, "unavailable", "Kafka has lost writes");
    }

    @Test
    @Order(2)
    void aFreshNodeAnswersFromTheLogButTakesNoWriteAndNoCopyIsGivenUpForIt() throws IOException {
        cluster.start("b1").client();

        assertThat(cluster.index("b1", "parts").export()).hasLineCount(100);
        cluster.index("b1", "parts").add("{}").expectProblem(503, "unavailable", "Kafka has lost writes");
        assertThat(cluster.health("b1").get("status").asString()).isEqualTo("DEGRADED");
        assertBackupHasAllThatWasAcknowledged("a1");
    }

    /** Its versions and offsets are then past those that the nodes hold. */
    @Test
    @Order(3)
    void nodesThatStartAfterTheLogHasRegrownAnswerNothingButABackup() throws IOException {
        REPLICA.forEach(cluster::kill);
        for (int from = 1_000; from < 1_300; from += 20) {
            write("b1", batch(from, from + 20));
        }

        cluster.start("a1");
        cluster.start("a2").client();
        cluster.node("a1").client();

        REPLICA.forEach(node -> awaitHalt(node, "has taken others since"));
        cluster.index("a1", "parts").search("").expectProblem(503, "unavailable", "has taken others since");
        await().until(() -> cluster.health("a2").at("/details/nodes").size() == 3);
        assertBackupHasAllThatWasAcknowledged("a2");
        write("b1", batch(2_000, 2_001));
        assertThat(cluster.index("b1", "parts").export()).hasLineCount(401);
    }

    @Test
    @Order(4)
    void aLogWhoseDocumentsEndBeforeItsCatalogStillGivesABackup() throws IOException {
        cluster.running().forEach(cluster::kill);
        putBack("strand.documents-");

        cluster.start("b2").client();

        awaitHalt("b2", "has only the rest");
        cluster.index("b2", "parts").search("").expectProblem(503, "unavailable", "has only the rest");
        withBackup(
                "b2", restored -> assertThat(index(restored, "parts").export()).hasLineCount(100));
    }

    /** Replaces those of the broker's folders whose names start so. */
    private static void putBack(String prefix) throws IOException {
        cluster.broker().kill();
        Path logs = cluster.broker().logs();
        for (Path later : entries(logs, prefix)) {
            FileSystemUtils.deleteRecursively(later);
        }
        for (Path copy : entries(earlier, prefix)) {
            FileSystemUtils.copyRecursively(copy, logs.resolve(copy.getFileName()));
        }
        cluster.broker().start();
        cluster.broker().awaitReady();
    }

    private static List<Path> entries(Path directory, String prefix) throws IOException {
        try (Stream<Path> all = Files.list(directory)) {
            return all.filter(path -> path.getFileName().toString().startsWith(prefix))
                    .toList();
        }
    }

    private static void awaitHalt(String node, String story) {
        await().atMost(RECOVERY).untilAsserted(() -> {
            assertThat(cluster.health(node).at("/details/nodes/0/halted").asBoolean())
                    .isTrue();
            assertThat(cluster.health(node).get("status").asString()).isEqualTo("DEGRADED");
            assertThat(cluster.health(node).at("/details/failures/0").asString())
                    .contains(story);
        });
    }

    private static void assertBackupHasAllThatWasAcknowledged(String node) throws IOException {
        withBackup(node, restored -> {
            assertThat(index(restored, "parts").export()).isEqualTo(acknowledged);
            assertThat(index(restored, "late").ranked("")).containsExactly("1");
        });
    }

    private static void withBackup(String node, Consumer<TestServer> check) throws IOException {
        Path backup = Files.write(
                folder.resolve(node + ".db.gz"),
                cluster.client(node).get("/api/backup").expect(200).bytes());
        try (TestServer restored = new TestServer("strand.restore=" + backup)) {
            check.accept(restored);
        }
    }

    private static void write(String node, String batch) {
        await().atMost(RECOVERY)
                .pollDelay(Duration.ZERO)
                .until(() -> cluster.index(node, "parts").add(batch).status() == 200);
    }

    private static RemoteIndex index(TestServer server, String name) {
        return new RemoteIndex(server.client(), "/api/indexes/" + name);
    }

    private static String batch(int from, int to) {
        return IntStream.range(from, to).mapToObj(id -> "{\"id\":" + id + "}").collect(joining(",", "[", "]"));
    }
}
