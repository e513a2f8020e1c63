package dev.strand.cluster;

import dev.strand.cluster.log.Clients;
import dev.strand.cluster.log.ClusterSettings;
import dev.strand.cluster.log.Membership;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.TopicSetup;
import dev.strand.cluster.log.Topics;
import dev.strand.cluster.peer.Peers;
import dev.strand.cluster.peer.Status;
import dev.strand.cluster.peer.Visibility;
import dev.strand.cluster.peer.Wire;
import dev.strand.cluster.read.Coordinator;
import dev.strand.cluster.read.Owner;
import dev.strand.cluster.shard.Follower;
import dev.strand.cluster.shard.Halt;
import dev.strand.cluster.shard.History;
import dev.strand.cluster.shard.PartStore;
import dev.strand.cluster.write.Command;
import dev.strand.cluster.write.WriteLimits;
import dev.strand.cluster.write.Writer;
import dev.strand.store.ShardStates;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** This process as a member of a cluster. */
public final class Node implements AutoCloseable {
    /** What the node needs from the process around it. */
    public record Host(
            PartStore parts, ShardStates states, WriteLimits limits, Owner.Bounded bounded, String adminKey) {}

    /**
     * How it is doing.
     *
     * @param orphans the shards that no node is ready to answer for
     * @param lag records of its shards that it knows of and has not applied
     */
    public record Report(
            List<Status> nodes,
            List<Integer> orphans,
            long lag,
            boolean kafkaReachable,
            @Nullable String failure) {
        public Status own() {
            return nodes.get(0);
        }

        public boolean answersAll() {
            return orphans.isEmpty() && kafkaReachable && nodes.stream().anyMatch(node -> node.term() != null);
        }
    }

    private final ClusterSettings settings;
    private final Host host;
    private final History history = new History();
    private final AtomicLong floor = new AtomicLong();
    private final Wire wire;
    private final Admin admin;
    private final Membership membership;
    private final Peers peers;
    private final Follower follower;
    private final Visibility visibility;
    private final Coordinator coordinator;
    private final Writer writer;

    /** Checks the topics and reads the catalog. It joins when it is started. */
    public Node(ClusterSettings settings, Host host) {
        this.settings = settings;
        this.host = host;
        Clients clients = new Clients(settings);
        clients.check();
        wire = new Wire(settings.url(), host.adminKey);
        admin = clients.admin();
        Topics topics = new TopicSetup(admin, settings).prepare();
        host.states.belongTo(topics.id());
        membership = new Membership(clients, admin, topics);
        peers = new Peers(wire, membership::urls, this::status, heard -> floor.accumulateAndGet(heard, Math::max));
        follower = new Follower(clients, topics, host.parts, host.states, history, new Surroundings());
        membership.standAsideUnless(() -> !follower.isStuck(), () -> {
            Halt halt = follower.halt();
            return halt == null || !halt.holdsLostWrites();
        });
        // Any write before the start may have been acknowledged.
        floor.set(history.latestNumber());
        visibility = new Visibility(wire, peers, history, floor, membership::isKafkaReachable);
        coordinator = new Coordinator(peers, topics, history, membership::isKafkaReachable);
        writer = new Writer(
                new Writer.Parts(clients, admin, topics, membership, follower, peers, coordinator, host.limits), wire);
        new Owner(history, peers, host.bounded).serveOn(wire);
    }

    public void start() {
        membership.join();
        peers.start();
        follower.start();
        writer.start();
    }

    public Wire wire() {
        return wire;
    }

    public Peers peers() {
        return peers;
    }

    public Coordinator reads() {
        return coordinator;
    }

    /** Returns once the write is in Kafka, and visible through every node of this replica. */
    public Command.Outcome write(Command command) {
        Command.Outcome outcome = writer.submit(command);
        if (command instanceof Command.EditEntries) {
            // A revoked key must open no node, and a task may be polled through any.
            visibility.revealEverywhere(outcome.version());
        } else {
            visibility.reveal(outcome.version());
        }
        return outcome;
    }

    /** The latest that this node has, without any waiting. It may lack the very last writes. */
    public Registry recent() {
        return Objects.requireNonNull(history.latest()).registry();
    }

    public boolean isKafkaReachable() {
        return membership.isKafkaReachable();
    }

    public Report report() {
        return new Report(
                peers.everyone(), coordinator.orphans(), follower.progress().lag(), isKafkaReachable(), failure());
    }

    @Override
    public void close() {
        writer.close();
        peers.close();
        membership.close();
        follower.close();
        admin.close(Duration.ZERO);
    }

    private @Nullable String failure() {
        Stream<String> halts = peers.everyone().stream()
                .flatMap(node -> Stream.ofNullable(node.halt()).map(halt -> halt.explanation(node.url())));
        Stream<@Nullable String> own = Stream.of(
                follower.failure(),
                follower.isStuck() ? "This node does not get the records that the others have." : null,
                membership.failure(),
                writer.failure());
        return Stream.concat(halts, own.filter(Objects::nonNull)).findFirst().orElse(null);
    }

    private Status status() {
        History.Version latest = Objects.requireNonNull(history.latest());
        return new Status(
                settings.url(),
                settings.replica(),
                latest.number(),
                floor.get(),
                membership.shards(),
                latest.shards().keySet(),
                host.parts.room(),
                follower.isStuck(),
                writer.term(),
                follower.halt());
    }

    private final class Surroundings implements Follower.Surroundings {
        @Override
        public Set<Integer> assigned() {
            return membership.shards();
        }

        /** Not before this node has joined, which may give it the shards on its disk back. */
        @Override
        public Set<Integer> takenOver() {
            return peers.others().stream()
                    .filter(node -> membership.hasShare() && node.replica().equals(settings.replica()))
                    .flatMap(node -> node.serving().stream().filter(node.assigned()::contains))
                    .collect(Collectors.toSet());
        }

        @Override
        public Set<Long> versionsOfOthers() {
            return peers.others().stream().map(Status::version).collect(Collectors.toSet());
        }

        @Override
        public boolean isKafkaReachable() {
            return membership.isKafkaReachable();
        }
    }
}
