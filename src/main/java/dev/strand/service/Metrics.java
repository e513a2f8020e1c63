package dev.strand.service;

import dev.strand.Internal;
import dev.strand.index.Snapshot;
import dev.strand.problem.Reason;
import dev.strand.service.memory.MemoryBudget;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.search.Search;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.springframework.stereotype.Component;

/** What Prometheus is told. {@code docs/operations.md} lists it. */
@Component
public final class Metrics {

    public enum SearchKind {
        WORDS,
        SUBSTRING,
        REGEX,
        AUTOCOMPLETE,
        MEANING
    }

    private static final Duration[] BUCKETS = LongStream.of(
                    25, 100, 250, 1_000, 2_500, 10_000, 25_000, 100_000, 1_000_000)
            .mapToObj(micros -> Duration.ofNanos(micros * 1_000))
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Map<SearchKind, Timer> latencies = new EnumMap<>(SearchKind.class);

    Metrics(MeterRegistry registry, MemoryBudget budget) {
        this.registry = registry;
        for (SearchKind kind : SearchKind.values()) {
            latencies.put(
                    kind,
                    Timer.builder("strand.search")
                            .description("The time that searches take in the engine")
                            .tag("kind", kind.name().toLowerCase(Locale.ROOT))
                            .serviceLevelObjectives(BUCKETS)
                            .register(registry));
        }
        Gauge.builder("strand.memory.used", budget, MemoryBudget::held)
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("strand.memory.limit", budget, MemoryBudget::limit)
                .baseUnit("bytes")
                .register(registry);
        // An alert on a rise needs the zero before it.
        List.of(Reason.MEMORY_FULL, Reason.DISK_FULL, Reason.TOO_MANY_IMPORTS).forEach(this::refusedWrites);
    }

    public void searched(SearchKind kind, long micros) {
        Objects.requireNonNull(latencies.get(kind)).record(micros, TimeUnit.MICROSECONDS);
    }

    public void refusedWrite(Reason reason) {
        refusedWrites(reason).increment();
    }

    /** Until it is forgotten. */
    @Internal
    public void watch(String name, Supplier<Snapshot> index) {
        gauge("strand.index.documents", name, () -> index.get().documentCount());
        gauge("strand.index.segments", name, () -> index.get().segments().size());
        gauge(
                "strand.index.memory.bytes",
                name,
                () -> index.get().memoryBytes() + index.get().columnBytes());
        gauge("strand.index.mapped.bytes", name, () -> index.get().mappedBytes());
    }

    @Internal
    public void forget(String name) {
        Search.in(registry).tag("index", name).meters().forEach(registry::remove);
    }

    private void gauge(String meter, String name, Supplier<Number> value) {
        Gauge.builder(meter, value).tag("index", name).register(registry);
    }

    private Counter refusedWrites(Reason reason) {
        return registry.counter("strand.writes.refused", "reason", reason.code());
    }
}
