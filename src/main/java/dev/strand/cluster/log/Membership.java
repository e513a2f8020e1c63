package dev.strand.cluster.log;

import dev.strand.Internal;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * What Kafka's groups say. A replica's nodes are a group on the documents, and so divide the shards. All nodes are a
 * group on the catalog, whose metadata lists them, and whose one partition goes to the node that is to write.
 */
public final class Membership implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Membership.class.getName());
    private static final Duration SILENCE = Duration.ofSeconds(4);

    /** A short failure is not worth two changes of writer. */
    private static final Duration UNFIT = Duration.ofSeconds(3);

    private final Admin admin;
    private final Topics topics;
    private final String everyone;
    private final Group replica;
    private final Group writers;
    private final Loop heartbeat = new Loop("groups", Duration.ofMillis(100), this::poll);
    private final Loop watch = new Loop("members", Duration.ofMillis(500), this::describe);
    private volatile Set<String> urls = Set.of();
    private volatile long lastAnswer = System.nanoTime();
    private volatile BooleanSupplier mayWrite = () -> true;
    private volatile BooleanSupplier mayTakeShards = () -> true;
    private long lastFit = System.nanoTime();
    private boolean wasReachable = true;

    public Membership(Clients clients, Admin admin, Topics topics) {
        ClusterSettings settings = clients.settings();
        this.admin = admin;
        this.topics = topics;
        this.everyone = settings.name() + ".nodes";
        this.replica = new Group(
                clients.member(settings.name() + ".replica." + settings.replica(), settings.url() + " shards"),
                topics.documents());
        this.writers = new Group(
                clients.member(everyone, settings.url()), topics.catalog().topic());
    }

    /** The node leaves a role to the others for as long as it may not have it. */
    @Internal
    public void standAsideUnless(BooleanSupplier mayWrite, BooleanSupplier mayTakeShards) {
        this.mayWrite = mayWrite;
        this.mayTakeShards = mayTakeShards;
    }

    public void join() {
        heartbeat.start();
        watch.start();
    }

    /** The last that were assigned. They stand while Kafka is away, as reading them needs no permission. */
    public Set<Integer> shards() {
        return replica.assigned;
    }

    /** False until the replica's group has given this node its share, which may be none. */
    public boolean hasShare() {
        return replica.hasJoined;
    }

    /** A hint, as it may be out of date. What keeps a second writer out is the fence on the transactional id. */
    public boolean isWriter() {
        return !writers.assigned.isEmpty() && !writers.lost;
    }

    /** Of all nodes, as last seen. */
    public Set<String> urls() {
        return urls;
    }

    public boolean isKafkaReachable() {
        return System.nanoTime() - lastAnswer < SILENCE.toNanos();
    }

    /** Why the groups cannot be joined, if they cannot. */
    @Internal
    public @Nullable String failure() {
        return heartbeat.failure();
    }

    /** Leaves the groups, so that the others take over at once. */
    @Override
    public void close() {
        heartbeat.close();
        watch.close();
        if (heartbeat.hasEnded()) {
            List.of(replica, writers)
                    .forEach(group -> group.consumer.close(CloseOptions.timeout(Duration.ofSeconds(2))));
        }
    }

    private void poll() {
        if (mayWrite.getAsBoolean()) {
            lastFit = System.nanoTime();
        }
        // To stay on the list of nodes, it must subscribe to something.
        writers.poll(
                System.nanoTime() - lastFit < UNFIT.toNanos() ? topics.catalog().topic() : topics.documents());
        if (mayTakeShards.getAsBoolean()) {
            replica.poll(topics.documents());
        } else {
            replica.leave();
        }
    }

    private void describe() {
        try {
            urls = admin
                    .describeConsumerGroups(
                            List.of(everyone),
                            new DescribeConsumerGroupsOptions().timeoutMs((int) SILENCE.toMillis() / 2))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .values()
                    .stream()
                    .flatMap(group -> group.members().stream())
                    .map(MemberDescription::clientId)
                    .filter(id -> ClusterSettings.URL.matcher(id).matches())
                    .collect(Collectors.toSet());
            lastAnswer = System.nanoTime();
        } catch (CompletionException failure) {
            LOG.log(Level.DEBUG, "The group could not be described", failure);
        }
        if (wasReachable != isKafkaReachable()) {
            wasReachable = !wasReachable;
            LOG.log(Level.WARNING, wasReachable ? "Kafka answers again" : "Kafka does not answer: writes are refused");
        }
    }

    /** Its partitions stay paused: a reader of its own follows them, at its own pace and across rebalances. */
    private static final class Group implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> consumer;
        private final String topic;
        private volatile Set<Integer> assigned = Set.of();
        private volatile boolean hasJoined;
        private volatile boolean lost;

        /** Takes the topic whose partitions are a share. */
        Group(KafkaConsumer<byte[], byte[]> consumer, String topic) {
            this.consumer = consumer;
            this.topic = topic;
        }

        void poll(String subscription) {
            if (!consumer.subscription().contains(subscription)) {
                consumer.subscribe(List.of(subscription), this);
            }
            consumer.poll(Duration.ofMillis(10));
        }

        void leave() {
            if (!consumer.subscription().isEmpty()) {
                consumer.unsubscribe();
                assigned = Set.of();
            }
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> added) {
            consumer.pause(added);
            assigned = consumer.assignment().stream()
                    .filter(partition -> partition.topic().equals(topic))
                    .map(TopicPartition::partition)
                    .collect(Collectors.toSet());
            hasJoined = true;
            lost = false;
        }

        /** Every rebalance revokes all, and mostly gives the same back. */
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> revoked) {}

        @Override
        public void onPartitionsLost(Collection<TopicPartition> taken) {
            lost = true;
        }
    }
}
