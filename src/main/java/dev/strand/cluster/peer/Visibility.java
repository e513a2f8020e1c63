package dev.strand.cluster.peer;

import dev.strand.Internal;
import dev.strand.cluster.shard.History;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Makes a write visible through this replica. First all its nodes reach the write's version. Then each raises its
 * <i>floor</i>, below which it starts no read. In that order, no read has to wait for a write.
 */
public final class Visibility {
    private static final Duration SLICE = Duration.ofSeconds(1);

    private record Reach(long version) implements Call<Boolean> {
        @Override
        public List<Class<?>> answerType() {
            return List.of(Boolean.class);
        }
    }

    private record Raise(long floor) implements Call<Long> {
        @Override
        public List<Class<?>> answerType() {
            return List.of(Long.class);
        }
    }

    private final Peers peers;
    private final AtomicLong floor;
    private final BooleanSupplier isKafkaReachable;

    public Visibility(Wire wire, Peers peers, History history, AtomicLong floor, BooleanSupplier isKafkaReachable) {
        this.peers = peers;
        this.floor = floor;
        this.isKafkaReachable = isKafkaReachable;
        wire.serve(Reach.class, call -> history.await(call.version, SLICE));
        wire.serve(Raise.class, call -> floor.accumulateAndGet(call.floor, Math::max));
    }

    /** A node that is down or stuck is left behind. It learns the floor before it answers again. */
    public void reveal(long version) {
        reveal(version, this::replica);
    }

    /** The same through all replicas. */
    @Internal
    public void revealEverywhere(long version) {
        reveal(version, peers::all);
    }

    private void reveal(long version, Supplier<List<Status>> nodes) {
        nodes.get().forEach(node -> awaitReaching(node.url(), version));
        floor.accumulateAndGet(version, Math::max);
        Map<String, CompletableFuture<Long>> raised = nodes.get().stream()
                .collect(Collectors.toMap(Status::url, node -> peers.send(node.url(), new Raise(version))));
        raised.forEach(peers::await);
    }

    private void awaitReaching(String url, long version) {
        for (Status node = peers.find(url);
                node != null && !node.stuck() && node.version() < version;
                node = peers.find(url)) {
            if (Boolean.TRUE.equals(peers.await(url, peers.send(url, new Reach(version))))) {
                return;
            }
            if (!isKafkaReachable.getAsBoolean()) {
                // With the floor raised, no read could be answered until Kafka is back.
                throw new Refusal(
                        Reason.UNAVAILABLE, "The write is stored, but will be visible only when Kafka answers again.");
            }
        }
    }

    private List<Status> replica() {
        List<Status> all = peers.all();
        return all.stream()
                .filter(node -> node.replica().equals(all.get(0).replica()))
                .toList();
    }
}
