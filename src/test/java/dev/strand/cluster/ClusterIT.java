package dev.strand.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Dice;
import dev.strand.testing.InstantSearchTour;
import dev.strand.testing.JavaSdkTour;
import dev.strand.testing.Json;
import dev.strand.testing.Meili;
import dev.strand.testing.Questions;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The life of one cluster, in order, as starting one takes a while. A single node is its twin. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final Duration START = Duration.ofMinutes(2);
    private static final Duration RECOVERY = Duration.ofSeconds(30);
    private static final List<String> THREE = List.of("a1", "a2", "b1");
    private static final String WORDS = "/api/wordlists/blocked";
    private static final Dice DICE = new Dice(Long.getLong("seed", 1));
    private static final Questions QUESTIONS = new Questions(DICE);

    @TempDir
    static Path folder;

    private static TestCluster cluster;
    private static TestServer single;
    private static RemoteIndex twin;

    /** The cluster begins as the single node's backup. */
    @BeforeAll
    static void moveToACluster() throws IOException {
        cluster = new TestCluster(folder, 1);
        single = new TestServer();
        twin = new RemoteIndex(single.client(), "/api/indexes/books");
        twin.add(batch(300)).expect(200);
        twin.send("POST", "/documents", "{\"title\":\"no id\"}").expect(201);
        // Searches reach the disk within a second, or with the next imported log.
        twin.search("unheard-of 12345").expect(200);
        twin.client()
                .send(
                        "POST",
                        twin.path() + "/queries",
                        "pump\nPump\n京都\n".getBytes(UTF_8),
                        "Content-Type",
                        "text/plain")
                .expect(200);
        single.client().send("PUT", WORDS, "[\"Spam\",\"free gift\"]").expect(201);
        new Meili(single.client()).write("PUT", "/indexes/books/settings/dictionary", "['J. K.']");
        Path backup = Files.write(
                folder.resolve("backup.db.gz"),
                single.client().get("/api/backup").bytes());

        cluster.start("a1", "--strand.restore=" + backup);
        cluster.start("a2");
        cluster.start("b1");
        THREE.forEach(node -> cluster.node(node).client());
        cluster.awaitSettled(START, THREE);
    }

    @AfterAll
    static void stop() {
        cluster.close();
        single.close();
    }

    @Test
    @Order(1)
    void threeNodesInTwoReplicasAnswerAsOneNodeDoes() {
        compare(40);
        for (String settings : Questions.settings()) {
            onBoth(index -> index.configure(settings));
            String batch = batch(80);
            onBoth(index -> index.add(batch));
            for (String id : DICE.list(4, 4, QUESTIONS::id)) {
                String document = QUESTIONS.document(id);
                String path = "/documents/" + Client.encode(DICE.nextBoolean() ? id : QUESTIONS.id());
                onBoth(index -> index.send("PATCH", path, "{\"tag\":[\"patched\",1]}"));
                onBoth(index -> index.add(document));
                onBoth(index -> index.delete(path));
            }
            onBoth(index -> index.delete("/documents?filter=tag=10"));
            onBoth(index -> index.configure("{'idField':'sku'}"));
            compare(40);
        }
        reloadAndPatchInBulk();
        onBoth(index -> index.delete("/queries?query=pump"));
        onBoth(index -> index.get("/queries", "limit", 1_000));
        onBoth(index -> index.get("/queries", "limit", 1_000, "found", false));
        onBoth(index -> index.get("/autocomplete", "prefix", "w", "source", "queries"));
        onBoth(index -> index.send("POST", "/terms/lookup", "{\"terms\":[\"pump\",\"w\",\"none\"]}"));
        onBoth(index -> index.client().send("POST", WORDS + "/scan", "{\"text\":\"SPAM, a free gift\"}"));
    }

    @Test
    @Order(2)
    void concurrentPatchesThroughAllNodesLoseNoUpdate() {
        cluster.index("a1", "patched").add("{\"id\":1}").expect(201);

        IntStream.range(0, 45)
                .mapToObj(n -> CompletableFuture.runAsync(
                        () -> cluster.index(THREE.get(n % 3), "patched")
                                .send("PATCH", "/documents/1", "{\"f" + n + "\":true}")
                                .expect(200),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(cluster.index("a2", "patched")
                        .send("PATCH", "/documents/1", "{}")
                        .json())
                .hasSize(46);
    }

    @Test
    @Order(3)
    void aDeletedIndexOrListIsGoneAndItsNameIsFree() {
        cluster.index("a1", "patched").delete("").expect(204);
        cluster.index("a2", "patched").search("").expectProblem(404, "index_not_found");
        cluster.index("a2", "patched").add("{\"id\":2}").expect(201);
        assertThat(cluster.index("a1", "patched").ranked("")).containsExactly("2");

        String many =
                Json.write(IntStream.range(0, 40_000).mapToObj(n -> "word" + n).toList());
        cluster.client("a1").send("PUT", "/api/wordlists/long", many).expect(201);
        assertThat(cluster.client("a2")
                        .get("/api/wordlists/long")
                        .json()
                        .get("words")
                        .toString())
                .isEqualTo(many);
        cluster.client("a2").delete("/api/wordlists/long").expect(204);
        cluster.client("a1").get("/api/wordlists/long").expect(404);
    }

    @Test
    @Order(4)
    void callsBetweenNodesNeedTheAdminKeyAndMetricsShowShards() {
        Client anyone = new Client(cluster.client("a1").port());

        anyone.send("POST", "/cluster/Status", "{}").expect(401);
        anyone.withHeader("Authorization", "Bearer search-key")
                .send("POST", "/cluster/Status", "{}")
                .expect(403);
        assertThat(cluster.client("a1").get("/actuator/prometheus").text())
                .contains("strand_cluster_shards{state=\"serving\"} 6.0", "strand_cluster_lag_records");
    }

    @Test
    @Order(4)
    void searchesByMeaningAreThoseOfOneNode() {
        RemoteIndex alone = new RemoteIndex(single.client(), "/api/indexes/meant");
        RemoteIndex shared = cluster.index("a1", "meant");
        String batch = batch(40);
        for (RemoteIndex index : List.of(alone, shared)) {
            index.configure("{'embedder':{'model':'builtin'}}").expect(201);
            index.add(batch).expect(200);
            index.awaitEmbeddings();
        }
        String id = Client.encode(alone.ranked("pump", "mode", "hybrid").get(0));
        for (String route : List.of(
                "/search?q=plumbing+water&mode=hybrid&multiFacets=tag&filter=tag+EXISTS",
                "/search?q=japan&mode=semantic",
                "/documents/" + id + "/similar")) {
            assertThat(steady(shared.get(route).expect(200)))
                    .isEqualTo(steady(alone.get(route)))
                    .contains("\"score\"");
        }
        List.of(alone, shared).forEach(index -> index.delete("").expect(204));
    }

    /** Across replicas, too, a task has ended and a key is revoked at once. */
    @Test
    @Order(5)
    void thePublishedClientsWork() throws IOException {
        assertThat(cluster.client("b1").get("/tasks/0").json().get("type").asString())
                .isEqualTo("settingsUpdate");
        new JavaSdkTour(cluster.client("b1").port(), cluster.client("a2").port(), TestCluster.KEY).take();
        InstantSearchTour.take(cluster.client("a2"), cluster.client("a1"));
    }

    @Test
    @Order(6)
    void nothingAcknowledgedIsLostAndNoAnswerIsWrongWhileThingsFail() throws IOException {
        cluster.index("a1", "traffic").configure("{}").expect(201);
        await().until(() -> cluster.index("b1", "traffic").search("").status() == 200);
        List<Traffic> traffic = List.of(new Traffic(cluster, "x"), new Traffic(cluster, "y"));
        try (Traffic x = traffic.get(0);
                Traffic y = traffic.get(1)) {
            x.awaitProgress();
            killTheWriterAndRestartIt();
            y.awaitProgress();
            pauseTheWriter();
            x.awaitProgress();
            cluster.start("b2").client();
            cluster.awaitSettled(RECOVERY, cluster.running());
            y.awaitProgress();
            restartTheBroker();
            traffic.forEach(Traffic::awaitProgress);
        }
        await().untilAsserted(() -> cluster.running().forEach(node -> traffic.forEach(each -> each.verify(node))));
        compare(20);
    }

    @Test
    @Order(7)
    void aNodeAwayForLongerThanDeletesAreKeptBringsNoneBack() throws Exception {
        cluster.index("b1", "old").add(batch(100)).expect(200);
        await().until(() -> cluster.health("b2").at("/details/lag").asInt() == 0);
        cluster.node("b2").stop();
        cluster.kill("b2");
        cluster.index("a1", "old").delete("/documents?filter=id+EXISTS").expect(200);

        cluster.compactAtOnce("strand.documents", "delete.retention.ms=1");
        await().atMost(START).pollInterval(Duration.ofMillis(500)).until(() -> {
            cluster.index("a1", "rolling").add(batch(60)).expect(200);
            return cluster.broker().keys("strand.documents").stream().noneMatch(key -> key.startsWith("old."));
        });
        cluster.start("b2").client();
        cluster.awaitSettled(RECOVERY, cluster.running());

        assertThat(cluster.node("b2").log()).contains("it was away for longer");
        assertThat(cluster.index("b2", "old").export()).isEmpty();
        assertThat(cluster.index("b2", "books").export()).isEqualTo(twin.export());
    }

    @Test
    @Order(8)
    void theClustersBackupStartsASingleNode() throws IOException {
        Path backup = Files.write(
                folder.resolve("back.db.gz"),
                cluster.client("a2").get("/api/backup").expect(200).bytes());

        try (TestServer restored = new TestServer("strand.restore=" + backup, "strand.keys.admin=" + TestCluster.KEY)) {
            Client admin = restored.client().withKey(TestCluster.KEY);
            RemoteIndex books = new RemoteIndex(admin, twin.path());
            assertThat(new Meili(admin).state()).isEqualTo(new Meili(cluster.client("b2")).state());
            assertThat(new RemoteIndex(admin, "/api/indexes/Tools").found("pump"))
                    .isEqualTo("1 2");
            assertThat(books.export()).isEqualTo(twin.export());
            assertThat(books.get("").json().get("settings"))
                    .isEqualTo(twin.get("").json().get("settings"));
            assertThat(books.get("/queries", "prefix", "京都").text())
                    .isEqualTo(cluster.index("a2", "books")
                            .get("/queries", "prefix", "京都")
                            .text());
            assertThat(admin.get(WORDS).text())
                    .isEqualTo(single.client().get(WORDS).text());
        }
    }

    @Test
    @Order(9)
    void shardsThatNobodyHasAreRefusedAndNotLeftOut() {
        List.of("b1", "b2", "a2").forEach(cluster::kill);

        Reply reply = cluster.index("a1", "books").search("");

        reply.expectProblem(503, "unavailable", "shard");
        assertThat(reply.header("Retry-After")).isNotEmpty();
        assertThat(cluster.health("a1").get("status").asString()).isEqualTo("DEGRADED");
    }

    private static void reloadAndPatchInBulk() {
        String export = twin.export();
        String catalogue = Json.of("[{'sku':'a','price':'$1,200.50','_geo':'1,2'},{'sku':'b','price':'$7'}]");
        onBoth(index -> index.send("POST", "/documents?replace=true&idField=sku", catalogue));
        onBoth(index -> index.send("PATCH", "/documents", Json.of("[{'sku':'a','n':1},{'sku':'none'}]")));
        onBoth(index ->
                index.send("PATCH", "/documents", Json.of("[{'sku':'a','n':2},{'sku':'b'},{'sku':'a','m':3}]")));
        onBoth(index -> index.search("", "filter", "price > 5", "sort", "_geoPoint(0,0)", "stats", "price,Price"));
        onBoth(index -> index.delete("/documents?filter=Price%3E1"));
        onBoth(index -> index.get("/documents"));
        onBoth(index -> index.send("POST", "/documents?replace=true&idField=id", export));
    }

    private static void killTheWriterAndRestartIt() throws IOException {
        assertThat(cluster.health("a1").at("/details/nodes/0/writer").asBoolean())
                .isTrue();
        cluster.kill("a1");
        // Its shards are read from the other replica long before they are given to anyone.
        assertThat(cluster.index("a2", "books").export()).isEqualTo(twin.export());
        cluster.awaitSettled(RECOVERY, cluster.running());

        cluster.start("a1").client();
        cluster.awaitSettled(RECOVERY, THREE);
        assertThat(cluster.node("a1").log()).contains("is served, from offset").doesNotContain("from offset 0 ");
    }

    private static void pauseTheWriter() throws IOException {
        cluster.node("a1").signal("STOP");
        cluster.awaitSettled(RECOVERY, List.of("a2", "b1"));
        cluster.index("a2", "paused").add("{\"id\":1}").expect(201);
        cluster.node("a1").signal("CONT");

        // It wakes up believing that it writes, and that there is no such index.
        assertThat(cluster.index("a1", "paused").get("/documents/1").status()).isIn(200, 503);
        cluster.awaitSettled(RECOVERY, THREE);
    }

    private static void restartTheBroker() throws IOException {
        cluster.broker().kill();
        await().until(() -> !cluster.health("b1").at("/details/kafkaReachable").asBoolean());
        cluster.index("b1", "books").add("{}").expectProblem(503, "unavailable", "Kafka");
        cluster.running()
                .forEach(node ->
                        assertThat(cluster.index(node, "books").export()).isEqualTo(twin.export()));

        cluster.broker().start();
        cluster.broker().awaitReady();
        cluster.awaitSettled(RECOVERY, cluster.running());
    }

    private static void compare(int requests) {
        String export = twin.export();
        await().untilAsserted(() -> cluster.running()
                .forEach(node ->
                        assertThat(cluster.index(node, "books").export()).isEqualTo(export)));
        for (List<Object> request : DICE.list(requests, requests, QUESTIONS::request)) {
            compare(
                    DICE.pick(cluster.running()),
                    index -> index.get(
                            (String) request.get(0),
                            request.subList(1, request.size()).toArray()),
                    request.toString());
        }
        onBoth(index -> index.get(""));
    }

    /** Through either node of one replica, in which every write is visible at once. */
    private static void onBoth(Function<RemoteIndex, Reply> request) {
        compare(DICE.pick(List.of("a1", "a2")), request, "a request");
    }

    private static void compare(String node, Function<RemoteIndex, Reply> request, String description) {
        assertThat(steady(request.apply(cluster.index(node, "books"))))
                .as("%s through %s", description, node)
                .isEqualTo(steady(request.apply(twin)));
    }

    private static String steady(Reply reply) {
        return reply.status() + " " + reply.text().replaceAll("\"(tookMicros|memoryBytes|optimizing)\":\\w+", "");
    }

    private static String batch(int size) {
        return DICE.list(size, size, () -> QUESTIONS.document(QUESTIONS.id())).stream()
                .collect(joining(",", "[", "]"));
    }
}
