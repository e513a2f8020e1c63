package dev.strand.bench;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.util.IOUtils;

/**
 * One node, then a cluster of one with all shards, and then two that divide them: their memory, and the cost of
 * fan-out.
 */
final class ClusterSuite {
    private static final String INDEX = "/api/indexes/bench";
    private static final String HEAP = "1g";
    private static final int WARM_UP_SECONDS = 30;
    private static final int MAX_WARM_UPS = 8;
    private static final double STILL_RISING = 1.03;
    private static final int SECONDS = 10;
    private static final int SHARDS = 12;
    private static final int WRITES = 200;

    private final Corpus corpus;
    private final Report report;
    private final List<String> searches;

    private record Figures(
            List<Long> memory,
            double loadSeconds,
            double searchMillis,
            double searchesPerSecond,
            double writeMillis,
            List<String> answers) {}

    ClusterSuite(Corpus corpus, Report report) {
        this.corpus = corpus;
        this.report = report;
        this.searches = new Sampler(corpus)
                .words(1_000).stream()
                        .map(query -> INDEX + "/search?q=" + URLEncoder.encode(query, StandardCharsets.UTF_8))
                        .toList();
    }

    void run() throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "cluster").toAbsolutePath();
        try {
            Figures one;
            try (Server single = Server.strand(folder.resolve("single"), HEAP)) {
                one = measure(List.of(single));
            }
            Figures whole = cluster(Files.createDirectory(folder.resolve("whole")), 1);
            check(one, whole);
            report.ratio(
                    "wholeNodeSearchRate",
                    whole.searchesPerSecond / one.searchesPerSecond,
                    "%.0f a second, a single node %.0f",
                    whole.searchesPerSecond,
                    one.searchesPerSecond);
            compare(one, cluster(Files.createDirectory(folder.resolve("divided")), 2));
        } finally {
            IOUtils.rm(folder);
        }
    }

    private Figures cluster(Path folder, int size) throws IOException {
        int port = Server.freePort();
        Process broker = startBroker(folder, port);
        List<Server> nodes = new ArrayList<>();
        try {
            while (nodes.size() < size) {
                nodes.add(Server.strand(
                        folder.resolve("node" + nodes.size()),
                        HEAP,
                        "--strand.cluster.bootstrap-servers=127.0.0.1:" + port));
            }
            while (nodes.stream()
                    .anyMatch(node -> node.get("/actuator/health")
                                    .at("/components/cluster/details/nodes/0/serving")
                                    .size()
                            != SHARDS / size)) {
                LockSupport.parkNanos(200_000_000);
            }
            return measure(nodes);
        } finally {
            IOUtils.close(nodes);
            broker.destroyForcibly().onExit().join();
        }
    }

    private Figures measure(List<Server> nodes) throws IOException {
        Server front = nodes.getFirst();
        List<byte[]> batches = corpus.batches(10_000, entry -> "");
        long started = System.nanoTime();
        batches.forEach(
                batch -> front.send("POST", INDEX + "/documents", BodyPublishers.ofByteArray(batch), Server.NDJSON));
        double loadSeconds = Server.secondsSince(started);
        front.awaitRest(INDEX);
        List<Long> memory = nodes.stream()
                .map(node -> (long) node.metric("strand_memory_used_bytes"))
                .toList();

        List<Wrk.Request> requests =
                searches.stream().map(path -> new Wrk.Request(path, "")).toList();
        warmUp(front, requests);
        double perSecond = Wrk.run(front, requests, SECONDS).perSecond();
        List<String> answers = searches.stream()
                .map(front::get)
                .map(found -> found.get("total") + " " + found.get("hits"))
                .toList();
        double searchMillis = searches.stream()
                        .mapToLong(path -> front.get(path).get("tookMicros").asLong())
                        .average()
                        .orElseThrow()
                / 1_000;

        started = System.nanoTime();
        corpus.entries().stream()
                .limit(WRITES)
                .forEach(entry -> front.send(
                        "POST", INDEX + "/documents", entry.document().json()));
        return new Figures(
                memory, loadSeconds, searchMillis, perSecond, Server.secondsSince(started) * 1_000 / WRITES, answers);
    }

    /**
     * Until the rate has not risen for two rounds. Two nodes on two cores take minutes to compile their code, and one
     * round may pass without a gain.
     */
    private static void warmUp(Server front, List<Wrk.Request> requests) throws IOException {
        double best = 0;
        for (int round = 0, level = 0; round < MAX_WARM_UPS && level < 2; round++) {
            double rate = Wrk.run(front, requests, WARM_UP_SECONDS).perSecond();
            level = rate < best * STILL_RISING ? level + 1 : 0;
            best = Math.max(best, rate);
        }
    }

    private static void check(Figures one, Figures cluster) {
        if (!cluster.answers.equals(one.answers)) {
            throw new IllegalStateException("The cluster does not answer as a single node does");
        }
    }

    private void compare(Figures one, Figures two) {
        check(one, two);
        report.ratio(
                "nodeMemory",
                (double) Collections.max(two.memory) / one.memory.getFirst(),
                "%d and %d MB, one node %d",
                two.memory.getFirst() / 1_000_000,
                two.memory.getLast() / 1_000_000,
                one.memory.getFirst() / 1_000_000);
        report.ratio(
                "searchTime",
                two.searchMillis / one.searchMillis,
                "%.2f ms, one node %.2f",
                two.searchMillis,
                one.searchMillis);
        report.ratio(
                "searchRate",
                two.searchesPerSecond / one.searchesPerSecond,
                "%.0f a second, one node %.0f",
                two.searchesPerSecond,
                one.searchesPerSecond);
        report.ratio(
                "loadTime",
                two.loadSeconds / one.loadSeconds,
                "%.1f s, one node %.1f",
                two.loadSeconds,
                one.loadSeconds);
        report.ratio(
                "writeTime",
                two.writeMillis / one.writeMillis,
                "%.1f ms, one node %.1f",
                two.writeMillis,
                one.writeMillis);
    }

    private static Process startBroker(Path folder, int port) throws IOException {
        int controller = Server.freePort();
        String settings = Files.writeString(
                        folder.resolve("broker.properties"),
                        String.join(
                                "\n",
                                Files.readString(Path.of("src/test/resources/broker.properties")),
                                "listeners=PLAINTEXT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controller,
                                "controller.quorum.voters=1@127.0.0.1:" + controller,
                                "log.dirs=" + folder.resolve("kafka")))
                .toString();
        kafka("kafka.tools.StorageTool", "format", "--cluster-id=c3RyYW5kLWJlbmNoLWJyb2", "--config=" + settings)
                .onExit()
                .join();
        return kafka("kafka.Kafka", settings);
    }

    private static Process kafka(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Server.JAVA,
                "-Xmx512m",
                "-Dlogback.configurationFile=src/test/resources/broker-logging.xml",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "broker.log").toFile())
                .start();
    }
}
