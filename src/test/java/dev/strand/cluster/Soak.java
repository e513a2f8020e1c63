package dev.strand.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Broker;
import dev.strand.testing.Dice;
import dev.strand.testing.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/**
 * Three brokers and three nodes under traffic, with one fault after another. Only {@code mvn -Psoak verify} runs it.
 */
class Soak {

    private static final Duration LENGTH = Duration.ofMinutes(Long.getLong("soak.minutes", 10));
    private static final Duration RECOVERY = Duration.ofMinutes(2);
    private static final List<String> NODES = List.of("a1", "a2", "b1");

    /** A request to a paused node waits for all of the pause, which is 20 seconds at most. */
    private static final Duration HANG = Duration.ofSeconds(60);

    private enum Fault {
        KILL_BROKER,
        PAUSE_BROKER,
        KILL_NODE,
        WIPE_NODE,
        PAUSE_NODE,
        CUT_FROM_KAFKA,
        CUT_FROM_ONE_BROKER,
        CUT_FROM_PEERS
    }

    private final long seed = Long.getLong("seed", 1);
    private final Dice dice = new Dice(seed);
    private final Map<Fault, Integer> faults = new TreeMap<>();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void nothingIsLostTornOrUndoneAndNothingHangs() throws Exception {
        try (TestCluster cluster = new TestCluster(folder, 3)) {
            cluster.startAll(NODES);
            cluster.index("a1", "traffic").configure("{}").expect(201);
            await().until(() -> cluster.index("b1", "traffic").search("").status() == 200);
            // The lag must outlast any fault, as the hour of a real cluster must.
            for (String topic : List.of("strand.documents", "strand.catalog")) {
                cluster.compactAtOnce(topic, "min.compaction.lag.ms=90000", "segment.ms=20000");
            }
            List<Traffic> traffic = Stream.of("x", "y", "z")
                    .map(name -> new Traffic(cluster, name))
                    .toList();
            try {
                torment(cluster, traffic);
            } finally {
                traffic.forEach(Traffic::close);
            }
            verify(cluster, traffic);
        }
    }

    private void torment(TestCluster cluster, List<Traffic> traffic) throws Exception {
        List<Fault> round = new ArrayList<>();
        for (long started = System.nanoTime(); System.nanoTime() - started < LENGTH.toNanos(); ) {
            if (round.isEmpty()) {
                round.addAll(List.of(Fault.values()));
                Collections.shuffle(round, dice);
            }
            Fault fault = round.remove(0);
            faults.merge(fault, 1, Integer::sum);
            inflict(cluster, fault, dice.pick(NODES), dice.pick(cluster.brokers()));
            cluster.awaitSettled(RECOVERY, NODES);
            traffic.forEach(each -> each.awaitProgress(RECOVERY));
        }
    }

    private void inflict(TestCluster cluster, Fault fault, String node, Broker broker) throws Exception {
        System.out.println(fault + " with " + node + " and the broker at " + broker.address());
        switch (fault) {
            case KILL_BROKER -> {
                broker.kill();
                aWhile();
                broker.start();
                broker.awaitReady();
            }
            case PAUSE_BROKER -> {
                broker.signal("STOP");
                aWhile();
                broker.signal("CONT");
            }
            case KILL_NODE, WIPE_NODE -> restart(cluster, node, fault == Fault.WIPE_NODE);
            case PAUSE_NODE -> {
                cluster.node(node).signal("STOP");
                aWhile();
                cluster.node(node).signal("CONT");
            }
            case CUT_FROM_KAFKA -> cut(cluster.linksToKafka(node));
            case CUT_FROM_ONE_BROKER -> cut(List.of(dice.pick(cluster.linksToKafka(node))));
            default -> cut(List.of(cluster.linkFromPeers(node)));
        }
    }

    private void restart(TestCluster cluster, String node, boolean wipes) throws IOException, InterruptedException {
        cluster.kill(node);
        if (wipes) {
            FileSystemUtils.deleteRecursively(cluster.directory(node));
        }
        aWhile();
        cluster.start(node).client();
    }

    private void cut(List<Link> links) throws InterruptedException {
        links.forEach(Link::cut);
        aWhile();
        links.forEach(Link::mend);
    }

    /** On either side of the ten seconds after which Kafka gives a member up. */
    private void aWhile() throws InterruptedException {
        Thread.sleep(dice.nextInt(2_000, 20_000));
    }

    private void verify(TestCluster cluster, List<Traffic> traffic) throws IOException {
        await().untilAsserted(() -> NODES.forEach(node -> verify(cluster, traffic, node)));
        // A replica that is built from the compacted log alone must agree too.
        cluster.kill("b1");
        cluster.startAll(List.of("b2"));
        verify(cluster, traffic, "b2");
        int writes = traffic.stream().mapToInt(Traffic::writes).sum();
        int records = cluster.broker().keys("strand.documents").size();
        Duration slowest =
                traffic.stream().map(Traffic::slowest).max(Duration::compareTo).orElseThrow();
        System.out.printf(
                "Seed %d, %s: %d writes acknowledged, %d requests refused, the slowest took %d s, %d records left%n",
                seed,
                faults,
                writes,
                traffic.stream().mapToInt(Traffic::refusals).sum(),
                slowest.toSeconds(),
                records);
        assertThat(slowest).isLessThan(HANG);
        assertThat(records).as("records after compaction").isLessThan(writes * Traffic.GROUP_SIZE / 2);
    }

    private static void verify(TestCluster cluster, List<Traffic> traffic, String node) {
        traffic.forEach(each -> each.verify(node));
        assertThat(cluster.index(node, "traffic").export())
                .isEqualTo(cluster.index("a1", "traffic").export());
    }
}
