package dev.strand.service.clustered;

import static java.util.stream.Collectors.joining;

import dev.strand.cluster.Node;
import dev.strand.cluster.read.Owner;
import dev.strand.cluster.shard.PartStore;
import dev.strand.query.words.WordQuery;
import dev.strand.service.Admission;
import dev.strand.service.InCluster;
import dev.strand.service.Indexes;
import dev.strand.service.Ledger;
import dev.strand.service.Limits;
import dev.strand.service.WordLists;
import dev.strand.store.DataDirectory;
import dev.strand.store.Database;
import dev.strand.store.ShardStates;
import java.nio.file.Path;
import java.util.function.Function;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;

/** The services of a node of a cluster. */
@Configuration(proxyBeanMethods = false)
@Conditional(InCluster.class)
class Clustered {
    @Bean
    Database database(DataDirectory directory) {
        return new Database(directory);
    }

    @Bean
    ShardStates shardStates(Database database) {
        return new ShardStates(database);
    }

    /** Last, as the shards on disk are loaded with the catalog. */
    @Bean
    @Order(1)
    Joining joining(Environment environment, PartStore parts, ShardStates states, Limits limits, Admission admission) {
        Owner.Bounded bounded = new Owner.Bounded() {
            @Override
            public <T> T run(Function<WordQuery.Bounds, T> work) {
                try (Admission.Ticket ticket = admission.forRead()) {
                    return work.apply(limits.bounds(ticket));
                }
            }
        };
        NodeSettings settings = new NodeSettings(environment);
        return new Joining(() -> new Node(
                settings.forCluster(limits), new Node.Host(parts, states, limits, bounded, settings.adminKey())));
    }

    @Bean
    @Order(2)
    ClusterQueries queries(Joining joining) {
        return new ClusterQueries(joining);
    }

    @Bean
    @Order(3)
    ClusterBackups backups(Joining joining, DataDirectory directory, @Value("${strand.restore:}") String backup) {
        return new ClusterBackups(joining, directory, backup.isEmpty() ? null : Path.of(backup));
    }

    @Bean
    RequestSlots slots(@Value("${server.tomcat.threads.max}") int threads) {
        return new RequestSlots(Math.max(1, threads / 2));
    }

    @Bean
    Indexes indexes(Joining joining, ClusterQueries queries, Limits limits, RequestSlots slots) {
        return new ClusterIndexes(joining, queries, limits, slots);
    }

    @Bean
    Ledger ledger(Joining joining, RequestSlots slots) {
        return new ClusterLedger(joining, slots);
    }

    @Bean
    WordLists wordLists(Joining joining) {
        return new ClusterWordLists(joining);
    }

    @Bean("cluster")
    ClusterHealth health(Joining joining) {
        return new ClusterHealth(joining);
    }
}
