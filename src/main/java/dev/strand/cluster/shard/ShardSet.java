package dev.strand.cluster.shard;

import dev.strand.cluster.log.Head;
import dev.strand.problem.Refusal;
import dev.strand.query.sharded.Part;
import dev.strand.store.ShardStates;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which shards this node has, which of them it follows, and which it serves. For the follower's thread only. */
final class ShardSet {
    private static final System.Logger LOG = System.getLogger(ShardSet.class.getName());
    private static final Duration RETRY_AFTER_NO_ROOM = Duration.ofMinutes(1);

    private final PartStore store;
    private final ShardStates states;
    private final Map<Integer, Shard> held = new TreeMap<>();
    private final Set<Integer> serving = new HashSet<>();
    private final Map<Integer, Long> refusedAt = new HashMap<>();
    private Set<Integer> assigned = Set.of();
    private Map<Integer, ShardStates.State> saved;

    ShardSet(PartStore store, ShardStates states) {
        this.store = store;
        this.states = states;
        this.saved = states.load();
        store.names().stream()
                .filter(name -> !saved.containsKey(Shard.numberOf(name)))
                .forEach(store::drop);
        saved.forEach((number, state) -> held.put(number, new Shard(number, state, store)));
    }

    void arrange(Set<Integer> nowAssigned) {
        assigned = nowAssigned;
        refusedAt.values().removeIf(time -> System.nanoTime() - time > RETRY_AFTER_NO_ROOM.toNanos());
        for (int number : assigned) {
            if (!held.containsKey(number) && !refusedAt.containsKey(number)) {
                held.put(number, new Shard(number, new ShardStates.State(0, System.currentTimeMillis(), false), store));
            }
        }
    }

    /** A shard that has gone to another node is served on until that node is ready, so a move leaves no gap. */
    List<Shard> handedOver(Set<Integer> takenOver) {
        return where(shard -> !assigned.contains(shard.number()) && takenOver.contains(shard.number()));
    }

    /** Those that have been built, however far they are behind. */
    List<Shard> whole() {
        return where(shard -> shard.state().whole());
    }

    boolean isBeyond(Head head) {
        return !where(shard -> shard.state().offset() > head.ends()[shard.number()])
                .isEmpty();
    }

    static Map<Integer, Map<String, Part>> partsOf(List<Shard> shards) {
        return shards.stream().collect(Collectors.toMap(Shard::number, Shard::parts));
    }

    List<Shard> serving() {
        return where(shard -> serving.contains(shard.number()));
    }

    List<Shard> loading() {
        return where(shard -> assigned.contains(shard.number()) && !serving.contains(shard.number()));
    }

    List<Shard> followed() {
        return where(shard -> assigned.contains(shard.number()) || serving.contains(shard.number()));
    }

    void serve(Shard shard) {
        serving.add(shard.number());
        LOG.log(
                Level.INFO,
                "Shard {0} is served, from offset {1} on disk",
                shard.number(),
                String.valueOf(shard.firstOffset()));
    }

    /** The deletes that such a shard has missed may have been compacted away, and it would keep their documents. */
    void discardStale(Head head, Duration allowed) {
        discard(
                shard -> shard.lagBehind(head) > 0
                        && System.currentTimeMillis() - shard.state().asOfMillis() > allowed.toMillis(),
                "it was away for longer than deletes are surely kept");
    }

    void discardForRoom(Shard full, Refusal refusal) {
        refusedAt.put(full.number(), System.nanoTime());
        discard(full::equals, refusal.detail());
    }

    /** The state goes first: parts without one are dropped at the next start. */
    void discard(Predicate<Shard> which, String reason) {
        for (Shard shard : where(which)) {
            LOG.log(Level.INFO, "Shard {0} is dropped: {1}", shard.number(), reason);
            serving.remove(shard.number());
            held.remove(shard.number());
            states.delete(shard.number());
            shard.dropParts();
        }
    }

    long lagBehind(Head head) {
        return assigned.stream()
                .mapToLong(number -> {
                    Shard shard = held.get(number);
                    return shard == null ? head.ends()[number] : shard.lagBehind(head);
                })
                .sum();
    }

    void save() {
        Map<Integer, ShardStates.State> now =
                held.values().stream().collect(Collectors.toMap(Shard::number, Shard::state));
        if (!now.equals(saved)) {
            states.save(now);
            saved = now;
        }
    }

    private List<Shard> where(Predicate<Shard> which) {
        return held.values().stream().filter(which).toList();
    }
}
