package dev.strand.cluster;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Dice;
import dev.strand.testing.Json;
import dev.strand.testing.Reply;
import java.io.UncheckedIOException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * Writes and deletes groups of documents through any node, a group a batch, and reads each back through any node. A
 * request may get 503 or find its node gone. Any other answer must be right.
 */
final class Traffic implements AutoCloseable {
    static final int GROUP_SIZE = 30;
    private static final int GROUPS = 4;
    private static final int DELETED = 0;

    private final TestCluster cluster;
    private final String name;
    private final Dice dice;
    private final int[] acknowledged = new int[GROUPS];
    private final AtomicInteger writes = new AtomicInteger();
    private final AtomicInteger refusals = new AtomicInteger();
    private final AtomicLong slowestNanos = new AtomicLong();
    private final CompletableFuture<Void> running;
    private volatile boolean stopping;

    Traffic(TestCluster cluster, String name) {
        this.cluster = cluster;
        this.name = name;
        this.dice = new Dice(name.hashCode());
        this.running = CompletableFuture.runAsync(this::run, task -> new Thread(task).start());
    }

    /** Until a few more writes have been acknowledged. */
    void awaitProgress() {
        awaitProgress(Duration.ofSeconds(30));
    }

    void awaitProgress(Duration patience) {
        int before = writes.get();
        await().atMost(patience).until(() -> running.isDone() || writes.get() > before + 2);
        assertThat(running).isNotDone();
    }

    int writes() {
        return writes.get();
    }

    int refusals() {
        return refusals.get();
    }

    Duration slowest() {
        return Duration.ofNanos(slowestNanos.get());
    }

    /** Once it is closed: every group is as it was last acknowledged. */
    void verify(String node) {
        for (int group = 0; group < GROUPS; group++) {
            assertThat(versionIn(read(node, group)))
                    .as("group %d through %s", group, node)
                    .isEqualTo(acknowledged[group]);
        }
    }

    @Override
    public void close() {
        stopping = true;
        running.orTimeout(1, TimeUnit.MINUTES).join();
    }

    private void run() {
        for (int round = 1; !stopping; round++) {
            int group = dice.nextInt(GROUPS);
            int version = dice.nextInt(4) == 0 ? DELETED : round;
            String writer = write(group, version);
            acknowledged[group] = version;
            writes.incrementAndGet();

            String reader = dice.pick(cluster.running());
            Reply reply = attempt(() -> read(reader, group));
            if (reply != null
                    && reader.charAt(0) == writer.charAt(0)
                    && !cluster.linkFromPeers(reader).wasCutLately()) {
                assertThat(versionIn(reply))
                        .as("written through %s, read through %s", writer, reader)
                        .isEqualTo(version);
            } else if (reply != null) {
                assertThat(versionIn(reply)).isLessThanOrEqualTo(round);
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }

    /** Sends it until some node acknowledges it, and returns that node. */
    private String write(int group, int version) {
        String batch = IntStream.range(0, GROUP_SIZE)
                .mapToObj(n -> Json.write(
                        Json.object("id", name + group + "-" + n, "group", name + group, "version", version)))
                .collect(joining(",", "[", "]"));
        while (true) {
            String node = dice.pick(cluster.running());
            Reply reply = attempt(() -> version == DELETED
                    ? cluster.index(node, "traffic").delete("/documents?filter=group=" + name + group)
                    : cluster.index(node, "traffic").add(batch));
            if (reply != null) {
                reply.expect(200);
                return node;
            }
        }
    }

    private Reply read(String node, int group) {
        return cluster.index(node, "traffic")
                .search(name + group, "fields", "group", "typos", false, "facets", "version", "limit", 1);
    }

    /** A group is whole and of one version, or is absent. */
    private static int versionIn(Reply reply) {
        JsonNode found = reply.json();
        if (found.get("total").asInt() == 0) {
            return DELETED;
        }
        assertThat(found.get("total").asInt()).isEqualTo(GROUP_SIZE);
        assertThat(found.at("/facets/version")).hasSize(1);
        return found.at("/facets/version/0/value").asInt();
    }

    private Reply attempt(Supplier<Reply> request) {
        long started = System.nanoTime();
        try {
            Reply reply = request.get();
            if (reply.status() != 503) {
                return reply;
            }
            assertThat(reply.header("Retry-After")).as(reply::text).isNotEmpty();
        } catch (UncheckedIOException nodeGone) {
            assertThat(nodeGone.getCause()).isNotInstanceOf(HttpTimeoutException.class);
        } finally {
            slowestNanos.accumulateAndGet(System.nanoTime() - started, Math::max);
        }
        refusals.incrementAndGet();
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        return null;
    }
}
