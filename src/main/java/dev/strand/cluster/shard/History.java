package dev.strand.cluster.shard;

import dev.strand.Internal;
import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Registry;
import dev.strand.index.Snapshot;
import dev.strand.query.sharded.Part;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * This node's recent versions. Snapshots share nearly all with their successors, so keeping some costs little, and lets
 * every round of a read see one moment on all nodes.
 */
public final class History {
    /** The registry, and the parts of each shard that is served, by {@link IndexEntry#key}. */
    public record Version(Registry registry, Map<Integer, Map<String, Part>> shards) {
        public long number() {
            return registry.version();
        }

        /** Takes a shard that is served. */
        @Internal
        public Part partOf(IndexEntry index, int shard) {
            Part part = Objects.requireNonNull(shards.get(shard)).get(index.key());
            return part != null ? part : Part.of(Snapshot.empty(index.settings()));
        }
    }

    /** Longer than a node takes to learn of the next. */
    private static final Duration KEPT = Duration.ofSeconds(3);

    /** How long a slower node may take to reach a version that it then reads at. */
    private static final Duration KEPT_FOR_SLOWER = Duration.ofMinutes(1);

    private final NavigableMap<Long, Entry> entries = new TreeMap<>();

    /** Null until the catalog has been read. */
    public synchronized @Nullable Version latest() {
        return entries.isEmpty() ? null : entries.lastEntry().getValue().version;
    }

    public long latestNumber() {
        Version latest = latest();
        return latest == null ? -1 : latest.number();
    }

    /** Waits until the node has got that far, for at most that long. */
    public synchronized boolean await(long version, Duration patience) {
        try {
            for (long end = System.nanoTime() + patience.toNanos();
                    latestNumber() < version && end - System.nanoTime() > 0; ) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return latestNumber() >= version;
    }

    /** Keeps it for the next round of a read. Null if it is gone, or has not come. */
    public synchronized @Nullable Version hold(long version, Duration time) {
        Entry entry = entries.get(version);
        if (entry == null) {
            return null;
        }
        entry.keepFor(time);
        return entry.version;
    }

    /** Some shards of a version as one snapshot, which is kept with it for the next search. */
    @Internal
    public synchronized Snapshot across(Version version, IndexEntry index, List<Integer> shards) {
        // Whichever publication of the version it is made from, it has the same documents.
        Entry entry = Objects.requireNonNullElseGet(entries.get(version.number()), () -> new Entry(version));
        return entry.joined.computeIfAbsent(
                new Some(index.name(), shards),
                unused -> Snapshot.across(shards.stream()
                        .map(shard -> version.partOf(index, shard).snapshot())
                        .toList()));
    }

    /** The same version is published again when a shard comes or goes, or background work has changed its form. */
    synchronized void publish(Version version) {
        if (!entries.isEmpty() && version.number() > entries.lastKey()) {
            entries.lastEntry().getValue().keepFor(KEPT);
            entries.lastEntry().getValue().joined.clear();
        }
        Entry entry = entries.computeIfAbsent(version.number(), number -> new Entry(version));
        entry.version = version;
        entry.joined.clear();
        notifyAll();
    }

    /** Takes the versions that other nodes are at. While Kafka is away, they may stay there for good. */
    synchronized void prune(Set<Long> others) {
        long slowest = others.stream().min(Comparator.naturalOrder()).orElse(Long.MAX_VALUE);
        entries.headMap(latestNumber()).entrySet().removeIf(old -> {
            long overdue = System.nanoTime() - old.getValue().keptUntil;
            return !others.contains(old.getKey()) && overdue > (old.getKey() > slowest ? KEPT_FOR_SLOWER.toNanos() : 0);
        });
    }

    private record Some(String index, List<Integer> shards) {}

    private static final class Entry {

        private final Map<Some, Snapshot> joined = new HashMap<>();
        private Version version;
        private long keptUntil = System.nanoTime();

        Entry(Version version) {
            this.version = version;
        }

        void keepFor(Duration time) {
            keptUntil += Math.max(0, System.nanoTime() + time.toNanos() - keptUntil);
        }
    }
}
