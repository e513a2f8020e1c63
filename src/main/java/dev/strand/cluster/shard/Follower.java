package dev.strand.cluster.shard;

import dev.strand.cluster.log.Clients;
import dev.strand.cluster.log.Loop;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.Topics;
import dev.strand.problem.Refusal;
import dev.strand.store.ShardStates;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.jspecify.annotations.Nullable;

/** The thread that takes this node's shards from version to version, and publishes each once all have reached it. */
public final class Follower implements AutoCloseable {
    /** What the follower must know of the rest of the cluster. */
    public interface Surroundings {
        Set<Integer> assigned();

        /** The shards that another node of this replica both is assigned and serves. */
        Set<Integer> takenOver();

        Set<Long> versionsOfOthers();

        boolean isKafkaReachable();
    }

    /** The latest version that has been read, though perhaps not applied; the offset after it; the records to apply. */
    public record Progress(Registry latest, long catalogOffset, long lag) {}

    /** A node that is far behind stops only at multiples of this, as others do, so that they share versions. */
    private static final int STRIDE = 32;

    private static final Duration SAVE_INTERVAL = Duration.ofSeconds(2);

    private final Clients clients;
    private final Topics topics;
    private final PartStore store;
    private final Surroundings surroundings;
    private final ShardSet shards;
    private final History history;
    private final Loop loop = new Loop("follower", Duration.ZERO, this::step);

    /** Never empty. Shards are taken to the first, which is the published version if there is no other. */
    private final Deque<Registry> targets = new ArrayDeque<>();

    private @Nullable LogReader reader;
    private volatile Progress progress;
    private long lastSaved = System.nanoTime();

    /** Reads the catalog before it returns. */
    public Follower(
            Clients clients,
            Topics topics,
            PartStore store,
            ShardStates states,
            History history,
            Surroundings surroundings) {
        this.clients = clients;
        this.topics = topics;
        this.store = store;
        this.history = history;
        this.surroundings = surroundings;
        this.shards = new ShardSet(store, states);
        this.reader = openReader();
        this.progress = new Progress(reader.latest(), reader.catalogOffset(), 0);
        // The other half is for clocks that differ, and for the time that it takes to catch up.
        shards.discardStale(reader.latest().head(), topics.tombstoneRetention().dividedBy(2));
        publish(reader.latest());
    }

    public void start() {
        loop.start();
    }

    public Progress progress() {
        return progress;
    }

    public @Nullable String failure() {
        return loop.failure();
    }

    @Override
    public void close() {
        loop.close();
        if (loop.hasEnded()) {
            closeReader();
            shards.save();
        }
    }

    private void step() {
        try {
            if (reader == null || (reader.mayHaveGap() && surroundings.isKafkaReachable())) {
                closeReader();
                reader = openReader();
            }
            follow(reader);
        } catch (OffsetOutOfRangeException lost) {
            closeReader();
            shards.discard(
                    shard -> lost.partitions().contains(topics.partition(shard.number())),
                    "Kafka no longer has its offset");
            throw lost;
        } catch (RuntimeException | OutOfMemoryError failure) {
            closeReader();
            throw failure;
        }
    }

    private void follow(LogReader log) {
        Set<Integer> takenOver = surroundings.takenOver();
        shards.arrange(surroundings.assigned(), takenOver);
        boolean hasWork = shards.followed().stream().anyMatch(shard -> shard.canAdvanceTo(target()))
                || (targets.size() > 1 && isPublished(target()));
        targets.addAll(log.poll(shards.followed(), Duration.ofMillis(hasWork ? 0 : 100)));
        if (log.mayHaveGap()) {
            // Whatever was just read is not to be trusted, and the next step starts over.
            return;
        }
        chooseTarget();
        shards.discardStale(
                target().head(),
                Collections.max(List.of(topics.tombstoneRetention().dividedBy(2), Topics.COMPACTION_LAG)));
        progress = new Progress(
                log.latest(), log.catalogOffset(), shards.lagBehind(log.latest().head()));
        advance(target());
        history.prune(surroundings.versionsOfOthers());
        if (System.nanoTime() - lastSaved > SAVE_INTERVAL.toNanos()) {
            shards.save();
            lastSaved = System.nanoTime();
        }
    }

    private void chooseTarget() {
        if (targets.size() > 1 && isPublished(target())) {
            targets.remove();
        }
        while (targets.size() > 2 * STRIDE && target().version() % STRIDE != 0) {
            targets.remove();
        }
    }

    private void advance(Registry target) {
        shards.serving().parallelStream()
                .filter(shard -> shard.canAdvanceTo(target))
                .forEach(shard -> shard.advanceTo(target));
        if (shards.serving().stream().allMatch(shard -> shard.isAt(target))) {
            publish(target);
            load(target);
        }
    }

    /** One chunk of one shard, so that writes wait little, and shards become ready one by one. */
    private void load(Registry target) {
        for (Shard shard : shards.loading()) {
            if (shard.canAdvanceTo(target)) {
                try {
                    shard.advanceTo(target);
                } catch (Refusal noRoom) {
                    shards.discardForRoom(shard, noRoom);
                    return;
                }
                if (shard.isAt(target)) {
                    shards.serve(shard);
                    publish(target);
                }
                return;
            }
        }
    }

    private void publish(Registry registry) {
        history.publish(new History.Version(
                registry, shards.serving().stream().collect(Collectors.toMap(Shard::number, Shard::parts))));
        store.holdBesides(registry.memoryBytes());
    }

    private Registry target() {
        return targets.element();
    }

    private boolean isPublished(Registry registry) {
        return history.latestNumber() >= registry.version();
    }

    private LogReader openReader() {
        LogReader opened = new LogReader(clients, topics);
        try {
            opened.readCatalog();
        } catch (RuntimeException failure) {
            opened.close();
            throw failure;
        }
        targets.clear();
        targets.add(opened.latest());
        return opened;
    }

    private void closeReader() {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }
}
