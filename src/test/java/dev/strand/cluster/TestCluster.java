package dev.strand.cluster;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Broker;
import dev.strand.testing.Client;
import dev.strand.testing.Link;
import dev.strand.testing.Ports;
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
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import tools.jackson.databind.JsonNode;

/** Brokers, and Strand's jars as its nodes. A node's name is its replica and a digit. The first by name writes. */
final class TestCluster implements AutoCloseable {
    static final String KEY = "cluster-key";
    private static final List<String> NAMES = List.of("a1", "a2", "b1", "b2");

    private final Path folder;
    private final List<Broker> brokers;
    private final List<Integer> ports = Ports.some(NAMES.size());

    /** What the other nodes reach each one through. */
    private final List<Link> inbound = new ArrayList<>();

    private final Map<String, StrandProcess> nodes = new ConcurrentHashMap<>();

    TestCluster(Path folder, int brokers) throws IOException {
        this.folder = folder;
        this.brokers = Broker.start(folder, brokers);
        // The order of the URLs decides who writes.
        for (int port : Ports.some(NAMES.size())) {
            inbound.add(new Link(port, ports.get(inbound.size())));
        }
    }

    Broker broker() {
        return brokers.get(0);
    }

    List<Broker> brokers() {
        return brokers;
    }

    Path directory(String name) {
        return folder.resolve(name);
    }

    List<Link> linksToKafka(String name) {
        return brokers.stream().map(broker -> broker.link(NAMES.indexOf(name))).toList();
    }

    Link linkFromPeers(String name) {
        return inbound.get(NAMES.indexOf(name));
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
                "--strand.cors.origins=*",
                "--strand.cluster.bootstrap-servers="
                        + linksToKafka(name).stream().map(Link::address).collect(joining(",")),
                "--strand.cluster.replica=" + name.charAt(0),
                "--strand.cluster.advertised-url=http://" + linkFromPeers(name).address()));
        Broker.LOGIN.forEach(property -> arguments.add("--strand.cluster.kafka." + property));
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

    /** Starts them together, and waits until the cluster has settled. */
    void startAll(List<String> names, String... more) throws IOException {
        for (String name : names) {
            start(name, more);
        }
        names.forEach(name -> node(name).client());
        awaitSettled(Duration.ofMinutes(2), running());
    }

    /** Lets Kafka compact all but the newest records. Takes further topic settings. */
    void compactAtOnce(String topic, String... more) throws Exception {
        List<AlterConfigOp> changes = Stream.concat(
                        Stream.of("min.compaction.lag.ms=0", "segment.ms=100", "min.cleanable.dirty.ratio=0"),
                        Stream.of(more))
                .map(setting -> setting.split("="))
                .collect(toMap(setting -> setting[0], setting -> setting[1], (usual, given) -> given))
                .entrySet()
                .stream()
                .map(setting -> new AlterConfigOp(
                        new ConfigEntry(setting.getKey(), setting.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        try (Admin admin = broker().admin()) {
            admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), changes))
                    .all()
                    .get();
        }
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
        brokers.forEach(Broker::close);
        inbound.forEach(Link::close);
    }
}
