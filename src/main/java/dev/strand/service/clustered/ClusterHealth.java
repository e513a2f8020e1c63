package dev.strand.service.clustered;

import dev.strand.cluster.Node;
import dev.strand.cluster.peer.Status;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Shards and lag, for health and for Prometheus. {@code docs/cluster.md} lists them. */
record ClusterHealth(Joining joining) implements HealthIndicator, MeterBinder {
    private record Member(
            String url,
            String replica,
            long version,
            SortedSet<Integer> assigned,
            SortedSet<Integer> serving,
            boolean writer,
            boolean stuck,
            boolean halted) {
        static Member of(Status node) {
            return new Member(
                    node.url(),
                    node.replica(),
                    node.version(),
                    new TreeSet<>(node.assigned()),
                    new TreeSet<>(node.serving()),
                    node.term() != null,
                    node.stuck(),
                    node.halt() != null);
        }
    }

    /** Never down for the sake of another node or of Kafka: a restart would not help. */
    @Override
    public Health health() {
        if (!joining.hasJoined()) {
            return Health.outOfService().build();
        }
        Node.Report report = joining.node().report();
        boolean isWell = report.answersAll()
                && report.failure() == null
                && report.own().serving().containsAll(report.own().assigned());
        return (isWell ? Health.up() : Health.status("DEGRADED"))
                .withDetail("kafkaReachable", report.kafkaReachable())
                .withDetail("unansweredShards", report.orphans())
                .withDetail("lag", report.lag())
                .withDetail("failures", Stream.ofNullable(report.failure()).toList())
                .withDetail("nodes", report.nodes().stream().map(Member::of).toList())
                .build();
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        gauge("shards", report -> report.own().assigned().size())
                .tag("state", "assigned")
                .register(registry);
        gauge("shards", report -> report.own().serving().size())
                .tag("state", "serving")
                .register(registry);
        gauge("shards", report -> report.orphans().size())
                .tag("state", "unanswered")
                .register(registry);
        gauge("lag.records", Node.Report::lag).register(registry);
        gauge("version", report -> report.own().version()).register(registry);
        gauge("nodes", report -> report.nodes().size()).register(registry);
        gauge("halted", report -> report.own().halt() != null ? 1 : 0).register(registry);
        gauge("kafka.reachable", report -> report.kafkaReachable() ? 1 : 0).register(registry);
    }

    private Gauge.Builder<Joining> gauge(String name, ToDoubleFunction<Node.Report> value) {
        return Gauge.builder(
                "strand.cluster." + name,
                joining,
                now -> now.hasJoined() ? value.applyAsDouble(now.node().report()) : Double.NaN);
    }
}
