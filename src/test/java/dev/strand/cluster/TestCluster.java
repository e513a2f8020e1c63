package dev.strand.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Broker;
import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** A broker, and Strand's jars as its nodes. A node's name is its replica and a digit. The first by name writes. */
final class TestCluster implements AutoCloseable {
    private static final String KEY = "cluster-key";
    private static final List<String> NAMES = List.of("a1", "a2", "b1", "b2");

    private final Path folder;
    private final Broker broker;
    private final List<Integer> ports = Broker.freePorts(NAMES.size());
    private final Map<String, StrandProcess> nodes = new ConcurrentHashMap<>();

    TestCluster(Path folder) throws IOException {
        this.folder = folder;
        this.broker = new Broker(folder.resolve("kafka"));
    }

    Broker broker() {
        return broker;
    }

    /** Does not wait for it. */
    StrandProcess start(String name, String... more) throws IOException {
        int port = ports.get(NAMES.indexOf(name));
        List<String> arguments = new ArrayList<>(List.of(
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "--server.port=" + port,
                "--strand.keys.admin=" + KEY,
                "--strand.keys.search=search-key",
                "--strand.cluster.bootstrap-servers=" + broker.address(),
                "--strand.cluster.replica=" + name.charAt(0),
                "--strand.cluster.advertised-url=http://127.0.0.1:" + port));
        arguments.addAll(List.of(more));
        nodes.put(name, new StrandProcess(folder.resolve(name), arguments.toArray(String[]::new)));
        return nodes.get(name);
    }

    StrandProcess node(String name) {
        return nodes.get(name);
    }

    void kill(String name) {
        nodes.remove(name).close();
    }

    List<String> running() {
        return nodes.keySet().stream().sorted().toList();
    }

    Client client(String name) {
        return new Client(ports.get(NAMES.indexOf(name))).withHeader("Authorization", "Bearer " + KEY);
    }

    RemoteIndex index(String node, String index) {
        return new RemoteIndex(client(node), "/api/indexes/" + index);
    }

    JsonNode health(String name) {
        return client(name).get("/actuator/health").json().at("/components/cluster");
    }

    /** Until each of these serves just its even share of its replica's shards, and knows all the others. */
    void awaitSettled(Duration patience, List<String> names) {
        await().atMost(patience)
                .pollInterval(Duration.ofMillis(300))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .untilAsserted(() -> {
                    for (String name : names) {
                        JsonNode health = health(name);
                        assertThat(health.get("status").asString())
                                .as(health::toString)
                                .isEqualTo("UP");
                        assertThat(health.at("/details/nodes")).hasSize(names.size());
                        assertThat(health.at("/details/nodes/0/serving"))
                                .hasSize(12
                                        / (int) names.stream()
                                                .filter(other -> other.charAt(0) == name.charAt(0))
                                                .count());
                    }
                });
    }

    @Override
    public void close() {
        running().forEach(this::kill);
        broker.close();
    }
}
