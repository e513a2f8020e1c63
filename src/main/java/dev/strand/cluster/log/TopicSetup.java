package dev.strand.cluster.log;

import dev.strand.problem.StartupRefusal;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;

/** Creates the topics if they are missing, and refuses ones that could lose data. */
public record TopicSetup(Admin admin, ClusterSettings settings) {
    private static final System.Logger LOG = System.getLogger(TopicSetup.class.getName());
    private static final int DEFAULT_SHARDS = 12;
    private static final int USUAL_REPLICATION = 3;

    private static final Duration KAFKAS_RETENTION = Duration.ofDays(1);

    /** Kafka may be starting too. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    public Topics prepare() {
        long started = System.nanoTime();
        while (true) {
            try {
                return createAndCheck();
            } catch (ExecutionException failure) {
                if (!(failure.getCause() instanceof RetriableException)
                        || System.nanoTime() - started > PATIENCE.toNanos()) {
                    throw new StartupRefusal(
                            "Kafka at " + settings.bootstrapServers() + " cannot be used: " + failure.getCause(),
                            remedy(failure.getCause()));
                }
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(stopped);
            }
        }
    }

    private String remedy(@Nullable Throwable cause) {
        if (cause instanceof AuthorizationException) {
            return "Grant the ACLs that docs/cluster.md lists.";
        }
        if (cause instanceof InvalidReplicationFactorException) {
            return "Lower strand.cluster.replication-factor, or start more brokers.";
        }
        if (cause instanceof PolicyViolationException
                || cause instanceof InvalidConfigurationException
                || cause instanceof InvalidRequestException) {
            return "The broker refuses a topic's settings. If it caps messages below " + settings.messageBytes()
                    + " bytes, set strand.limits.document-size to 1MB less than its cap."
                    + " Or create the topics yourself, as docs/cluster.md describes.";
        }
        return "Check strand.cluster.bootstrap-servers, and strand.cluster.kafka.* for TLS and SASL.";
    }

    private Topics createAndCheck() throws ExecutionException, InterruptedException {
        String documents = settings.name() + ".documents";
        String catalog = settings.name() + ".catalog";
        Collection<org.apache.kafka.common.Node> brokers =
                admin.describeCluster().nodes().get();
        Set<String> existing = admin.listTopics().names().get();
        BrokerRules rules = new BrokerRules(
                Configs.ofBroker(admin, brokers.iterator().next().idString()), brokers.size());
        rules.checkTimeouts(new Clients(settings));
        if (!existing.contains(documents)) {
            rules.checkInternalTopics();
            // The catalog first, so that documents without one can only mean that it was lost.
            create(catalog, 1, brokers.size());
            create(documents, Objects.requireNonNullElse(settings.shards(), DEFAULT_SHARDS), brokers.size());
        } else if (!existing.contains(catalog)) {
            throw new StartupRefusal(
                    "The topic " + documents + " exists, but not " + catalog + ".",
                    "Create both topics or neither. If it was deleted, restore a backup into a new cluster.");
        }
        check(catalog, 1, brokers.size());
        TopicDescription found = check(documents, settings.shards(), brokers.size());
        long retention = Configs.ofTopic(admin, documents)
                .number(TopicConfig.DELETE_RETENTION_MS_CONFIG, KAFKAS_RETENTION.toMillis());
        return new Topics(
                documents,
                new TopicPartition(catalog, 0),
                found.partitions().size(),
                found.topicId().toString(),
                Duration.ofMillis(retention));
    }

    private void create(String name, int partitions, int brokers) throws ExecutionException, InterruptedException {
        int copies = Objects.requireNonNullElse(settings.replicationFactor(), Math.min(USUAL_REPLICATION, brokers));
        NewTopic topic = new NewTopic(name, partitions, (short) copies)
                .configs(Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
                        TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, String.valueOf(Topics.COMPACTION_LAG.toMillis()),
                        TopicConfig.DELETE_RETENTION_MS_CONFIG,
                                String.valueOf(Duration.ofDays(7).toMillis()),
                        // The newest segment is never compacted.
                        TopicConfig.SEGMENT_BYTES_CONFIG,
                                String.valueOf(Math.max(128 << 20, 2L * settings.messageBytes())),
                        TopicConfig.SEGMENT_MS_CONFIG,
                                String.valueOf(Duration.ofDays(1).toMillis()),
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(settings.messageBytes()),
                        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(Math.max(1, copies - 1)),
                        TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "false"));
        try {
            admin.createTopics(List.of(topic)).all().get();
        } catch (ExecutionException failure) {
            if (!(failure.getCause() instanceof TopicExistsException)) {
                throw failure;
            }
        }
    }

    private TopicDescription check(String name, @Nullable Integer partitions, int brokers)
            throws ExecutionException, InterruptedException {
        TopicDescription topic = Objects.requireNonNull(
                admin.describeTopics(List.of(name)).allTopicNames().get().get(name));
        Configs config = Configs.ofTopic(admin, name);
        int copies = topic.partitions().get(0).replicas().size();
        require(
                partitions == null || topic.partitions().size() == partitions,
                name + " has " + topic.partitions().size() + " partitions, not " + partitions + ".",
                "The number of shards is fixed when a cluster is created. Correct strand.cluster.shards.");
        require(
                config.text(TopicConfig.CLEANUP_POLICY_CONFIG).orElse("").equals(TopicConfig.CLEANUP_POLICY_COMPACT),
                name + " would lose old records.",
                "Set its cleanup.policy to compact, and nothing else.");
        require(
                config.number(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Long.MAX_VALUE) >= settings.messageBytes(),
                name + " cannot take a document at the limit.",
                "Raise its max.message.bytes to " + settings.messageBytes()
                        + ", or lower strand.limits.document-size.");
        require(
                config.number(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, 1) <= copies,
                name + " needs more copies in sync than the " + copies + " that it has.",
                "Lower its min.insync.replicas.");
        if (copies < Objects.requireNonNullElse(settings.replicationFactor(), Math.min(USUAL_REPLICATION, brokers))) {
            LOG.log(Level.WARNING, "The topic {0} has only {1} copies on {2} brokers", name, copies, brokers);
        }
        if (config.number(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, 0) < Topics.COMPACTION_LAG.toMillis()) {
            LOG.log(Level.WARNING, "The topic {0} should have a min.compaction.lag.ms of an hour", name);
        }
        return topic;
    }

    private static void require(boolean holds, String fault, String remedy) {
        if (!holds) {
            throw new StartupRefusal("The topic " + fault, remedy);
        }
    }
}
