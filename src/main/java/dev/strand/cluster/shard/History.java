package dev.strand.cluster.shard;

import dev.strand.cluster.log.Registry;
import dev.strand.query.sharded.Part;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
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

    /** The same version is published again when a shard comes or goes, or background work has changed its form. */
    synchronized void publish(Version version) {
        if (!entries.isEmpty() && version.number() > entries.lastKey()) {
            entries.lastEntry().getValue().keepFor(KEPT);
        }
        entries.computeIfAbsent(version.number(), number -> new Entry(version)).version = version;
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

    private static final class Entry {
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
