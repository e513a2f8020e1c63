package dev.strand.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strand.cluster.log.Clients;
import dev.strand.cluster.log.ClusterSettings;
import dev.strand.cluster.log.TopicSetup;
import dev.strand.cluster.log.Topics;
import dev.strand.problem.StartupRefusal;
import dev.strand.testing.Broker;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.DescribeConfigsResult;
import org.apache.kafka.clients.admin.ForwardingAdmin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/** What a node refuses at its start, for a test that has a broker with the cluster {@code strand} running. */
interface KafkaSetupChecks {

    Broker broker();

    @Test
    default void topicsThatCouldLoseDataAreRefused() throws Exception {
        try (Admin admin = broker().admin()) {
            admin.createTopics(List.of(
                            new NewTopic("lossy.catalog", 1, (short) 1), new NewTopic("lossy.documents", 1, (short) 1)))
                    .all()
                    .get();
        }
        assertRefused(settings("lossy", null, null, 1, Map.of()), "would lose old records");
        assertRefused(settings("strand", 6, null, 1, Map.of()), "12 partitions");
        assertRefused(settings("strand", null, null, 50 << 20, Map.of()), "document at the limit");
        assertRefused(settings("copies", null, 3, 1, Map.of()), "replication factor");
    }

    @Test
    default void aCapOnMessagesIsNamedWithTheSettingThatMeetsIt() {
        assertRefused(settings("capped", null, null, 10 << 20, Map.of()), "strand.limits.document-size to 1MB less");

        assertThat(prepare(settings("capped", 2, null, 7 << 20, Map.of())).shards())
                .isEqualTo(2);
    }

    @Test
    default void missingRightsAreNamed() {
        Map<String, String> login = new HashMap<>();
        Broker.LOGIN.forEach(property -> login.put(property.split("=")[0], property.split("=", 2)[1]));

        assertRefused(new ClusterSettings(broker().link(3).address(), "other", "a", "", 1, 1, 1, login), "ACLs");
    }

    @Test
    default void clientPropertiesThatCannotWorkAreRefused() {
        Map.of(
                        Map.of("request.timeout.ms", "30000", "delivery.timeout.ms", "20000"), "delivery.timeout.ms",
                        Map.of("request.timeout.ms", "30s"), "whole number",
                        Map.of("heartbeat.interval.ms", "20000"), "Heartbeat must be set lower",
                        Map.of("retries", "0"), "retries",
                        Map.of("buffer.memory", "1000"), "buffer.memory",
                        Map.of("transaction.timeout.ms", "3600000"), "transaction.timeout.ms to at most 900000",
                        Map.of("session.timeout.ms", "2000"), "session.timeout.ms to at least 6000")
                .forEach((properties, cause) -> assertRefused(settings("strand", null, null, 1, properties), cause));

        assertThat(prepare(settings("strand", null, null, 1, Map.of("delivery.timeout.ms", "3000")))
                        .shards())
                .isEqualTo(12);
    }

    @Test
    default void aBrokerNeedNotDescribeEverySetting() {
        try (Admin terse = new TerseAdmin(broker(), Set.of("cleanup.policy", "max.message.bytes"))) {
            Topics topics = new TopicSetup(terse, settings("terse", 2, null, 1, Map.of())).prepare();

            assertThat(topics.tombstoneRetention()).isEqualTo(Duration.ofDays(1));
        }
    }

    private void assertRefused(ClusterSettings settings, String named) {
        assertThatThrownBy(() -> prepare(settings))
                .isInstanceOfSatisfying(
                        StartupRefusal.class,
                        refusal -> assertThat(refusal.getMessage() + refusal.remedy())
                                .contains(named));
    }

    private static Topics prepare(ClusterSettings settings) {
        Clients clients = new Clients(settings);
        clients.check();
        try (Admin admin = clients.admin()) {
            return new TopicSetup(admin, settings).prepare();
        }
    }

    private ClusterSettings settings(
            String name, Integer shards, Integer copies, long documentBytes, Map<String, String> kafka) {
        return new ClusterSettings(broker().address(), name, "a", "", shards, copies, documentBytes, kafka);
    }

    /** The real broker, with most settings left out of its descriptions. */
    final class TerseAdmin extends ForwardingAdmin {

        private final Set<String> described;

        TerseAdmin(Broker broker, Set<String> described) {
            super(Map.of("bootstrap.servers", broker.address()));
            this.described = described;
        }

        @Override
        public DescribeConfigsResult describeConfigs(Collection<ConfigResource> asked, DescribeConfigsOptions options) {
            Map<ConfigResource, KafkaFuture<Config>> configs =
                    new HashMap<>(super.describeConfigs(asked, options).values());
            configs.replaceAll((resource, future) -> future.thenApply(config -> new Config(config.entries().stream()
                    .filter(entry -> described.contains(entry.name()))
                    .toList())));
            return new DescribeConfigsResult(configs) {};
        }
    }
}
