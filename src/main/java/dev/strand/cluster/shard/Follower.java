package dev.strand.cluster.shard;

import dev.strand.Internal;
import dev.strand.cluster.log.Clients;
import dev.strand.cluster.log.LogEnds;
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
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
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

    private static final Duration CATCH_UP = Duration.ofSeconds(1);

    private final Clients clients;
    private final Topics topics;
    private final PartStore store;
    private final Surroundings surroundings;
    private final ShardSet shards;
    private final History history;
    private final Admin admin;
    private final Continuity continuity;
    private final AtomicInteger readers = new AtomicInteger();
    private final Hunger hunger = new Hunger();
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
        this.admin = clients.admin();
        this.continuity = new Continuity(shards, history, states, () -> LogEnds.fetch(admin, topics));
        this.reader = openReader();
        this.progress = new Progress(reader.latest(), reader.catalogOffset(), 0);
        if (!continuity.isFrozen()) {
            // The other half is for clocks that differ, and for the time that it takes to catch up.
            shards.discardStale(target().head(), topics.tombstoneRetention().dividedBy(2));
            publish(target());
        }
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

    /** Null unless Kafka has lost records. */
    @Internal
    public @Nullable Halt halt() {
        return continuity.halt();
    }

    /** Whether it is not getting any further, so that nobody should wait for it. */
    @Internal
    public boolean isStuck() {
        return failure() != null || halt() != null || hunger.isStarved();
    }

    /** Changes whenever it reads the catalog anew, after which its progress may be less than it was. */
    @Internal
    public int readers() {
        return readers.get();
    }

    @Override
    public void close() {
        loop.close();
        if (loop.hasEnded()) {
            closeReader();
            shards.save();
        }
        admin.close(Duration.ZERO);
    }

    private void step() {
        try {
            if (reader == null || (reader.mayHaveGap() && surroundings.isKafkaReachable())) {
                closeReader();
                reader = openReader();
            }
            if (continuity.isFrozen()) {
                reader.poll(List.of(), target(), true);
                continuity.watch(reader);
            } else {
                follow(reader);
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            closeReader();
            throw failure;
        }
    }

    private void follow(LogReader log) {
        Set<Integer> takenOver = surroundings.takenOver();
        shards.arrange(surroundings.assigned());
        long catalogOffset = log.catalogOffset();
        boolean hasWork = shards.followed().stream().anyMatch(shard -> shard.canAdvanceTo(target()))
                || (targets.size() > 1 && isPublished(target()));
        targets.addAll(log.poll(shards.followed(), target(), !hasWork));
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
        boolean isFed = advance(target()) || (isPublished(target()) && log.catalogOffset() > catalogOffset);
        hunger.afterStep(!isFed && isBehind());
        discard(shards.handedOver(takenOver), log);
        history.prune(surroundings.versionsOfOthers());
        if (System.nanoTime() - lastSaved > SAVE_INTERVAL.toNanos()) {
            shards.save();
            lastSaved = System.nanoTime();
        }
    }

    /** A node that was paused may have the last copy without knowing, so it first checks up to the log's end. */
    private void discard(List<Shard> handedOver, LogReader log) {
        if (handedOver.isEmpty() || !surroundings.isKafkaReachable()) {
            return;
        }
        long end = log.catalogEnd();
        long started = System.nanoTime();
        while (log.catalogOffset() < end && System.nanoTime() - started < CATCH_UP.toNanos()) {
            targets.addAll(log.poll(shards.followed(), target(), true));
        }
        if (log.catalogOffset() >= end && log.catalogOffset() <= log.catalogEnd()) {
            continuity.verify(log);
            shards.discard(shard -> halt() == null && handedOver.contains(shard), "another node serves it");
        }
    }

    private boolean isBehind() {
        return !isPublished(targets.getLast())
                || surroundings.versionsOfOthers().stream().anyMatch(version -> version > history.latestNumber());
    }

    private void chooseTarget() {
        if (targets.size() > 1 && isPublished(target())) {
            targets.remove();
        }
        while (targets.size() > 2 * STRIDE && target().version() % STRIDE != 0) {
            targets.remove();
        }
    }

    /** False if it got no nearer to a new version. */
    private boolean advance(Registry target) {
        continuity.approach(target);
        List<Shard> ready = shards.serving().stream()
                .filter(shard -> shard.canAdvanceTo(target))
                .toList();
        ready.parallelStream().forEach(shard -> shard.advanceTo(target));
        if (shards.serving().stream().allMatch(shard -> shard.isAt(target))) {
            publish(target);
            load(target);
        }
        return !ready.isEmpty();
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
        history.publish(new History.Version(registry, ShardSet.partsOf(shards.serving())));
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
            Registry latest = continuity.verify(opened);
            targets.clear();
            targets.add(latest);
        } catch (RuntimeException failure) {
            opened.close();
            throw failure;
        }
        readers.incrementAndGet();
        return opened;
    }

    private void closeReader() {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }
}
