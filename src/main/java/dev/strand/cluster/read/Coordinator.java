package dev.strand.cluster.read;

import dev.strand.Internal;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.Topics;
import dev.strand.cluster.peer.Peers;
import dev.strand.cluster.peer.Status;
import dev.strand.cluster.shard.History;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a read at one version on all shards, again if a node fails it, and refuses it rather than answer in part. */
public final class Coordinator {
    /** Long enough to find out that a node is silent, and to go to another. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    /** The writer needs the very latest version, and that may be a large batch. */
    private static final Duration WRITER_PATIENCE = Duration.ofMinutes(5);

    private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(10);
    private static final Duration BETWEEN_PAGES = Duration.ofMinutes(1);
    private static final Duration RETRY_AFTER = Duration.ofMillis(25);

    private static final String BEHIND = "This node is behind the others.";

    private final Peers peers;
    private final Topics topics;
    private final List<Integer> allShards;
    private final FigureMemory figures = new FigureMemory();
    private final History history;
    private final BooleanSupplier isKafkaReachable;

    /** So that no read through this node sees less than an earlier one did. */
    private final AtomicLong served = new AtomicLong();

    public Coordinator(Peers peers, Topics topics, History history, BooleanSupplier isKafkaReachable) {
        this.peers = peers;
        this.topics = topics;
        this.allShards = IntStream.range(0, topics.shards()).boxed().toList();
        this.history = history;
        this.isKafkaReachable = isKafkaReachable;
    }

    /** At the latest version that all owners have. The reader may be run more than once. */
    public <T> T read(Function<Moment, T> reader) {
        return retry(false, suspects -> open(BETWEEN_ROUNDS, OptionalLong.empty(), suspects), reader);
    }

    /** The same for a reader that goes on at a client's pace after it has returned. */
    public <T> T readSlowly(Function<Moment, T> reader) {
        return retry(false, suspects -> open(BETWEEN_PAGES, OptionalLong.empty(), suspects), reader);
    }

    /** The same, but a node that has halted reads whatever is left, whether or not that is one version. */
    @Internal
    public <T> T readForBackup(Function<Moment, T> reader) {
        return salvage() == null
                ? readSlowly(reader)
                : retry(
                        false,
                        suspects ->
                                atOwnVersions(Objects.requireNonNull(salvage()).bestCopies(), BETWEEN_PAGES),
                        reader);
    }

    public <T> T readAt(long version, Function<Moment, T> reader) {
        return retry(true, suspects -> open(BETWEEN_ROUNDS, OptionalLong.of(version), suspects), reader);
    }

    /** For what needs no shard. It has every write that this replica has acknowledged, and that version. */
    public Registry registry(long atLeast) {
        peers.awaitNews();
        Salvage salvage = salvage();
        Status own = peers.own();
        if (salvage != null) {
            salvage.requireCurrent();
        } else if (!history.await(Math.max(atLeast, own.floor()), own.stuck() ? Duration.ZERO : PATIENCE)) {
            throw unavailable(BEHIND);
        }
        return Objects.requireNonNull(history.latest()).registry();
    }

    /** The shards that no node is ready to answer for. */
    public List<Integer> orphans() {
        Salvage salvage = salvage();
        Map<Integer, Status> owners = salvage == null ? owners(peers.own(), Set.of()) : salvage.bestCopies();
        long floor = peers.own().floor();
        return IntStream.range(0, topics.shards())
                .filter(shard ->
                        !owners.containsKey(shard) || (salvage == null && isLeftBehind(owners.get(shard), floor)))
                .boxed()
                .toList();
    }

    private <T> T retry(boolean isWriter, Function<Set<String>, Moment> opener, Function<Moment, T> reader) {
        Set<String> suspects = new HashSet<>();
        for (long started = System.nanoTime(); ; LockSupport.parkNanos(RETRY_AFTER.toNanos())) {
            boolean isLastTry = System.nanoTime() - started > PATIENCE.toNanos();
            try {
                return peers.excusingStalls(() -> reader.apply(opener.apply(suspects)));
            } catch (Miss miss) {
                boolean waitsOn = isWriter
                        && miss.isBehind()
                        && isCatchingUp(miss.url())
                        && isKafkaReachable.getAsBoolean()
                        && System.nanoTime() - started < WRITER_PATIENCE.toNanos();
                if (isLastTry && !waitsOn) {
                    throw unavailable(String.valueOf(miss.getMessage()));
                }
                if (miss.url() != null && !suspects.add(miss.url())) {
                    // Every choice has failed once, so the others get another turn.
                    suspects.retainAll(Set.of(miss.url()));
                }
            }
        }
    }

    private Moment open(Duration hold, OptionalLong exactly, Set<String> suspects) {
        peers.awaitNews();
        Status own = peers.own();
        Salvage salvage = salvage(own);
        if (salvage != null) {
            return atOwnVersions(salvage.wholeCopies(), hold);
        }
        Map<Integer, Status> owners = owners(own, suspects);
        long common = owners.values().stream().mapToLong(Status::version).reduce(own.version(), Math::min);
        long number = exactly.orElseGet(() -> served.accumulateAndGet(Math.max(common, own.floor()), Math::max));
        // To wait for a node that is stuck would only use up this one's threads.
        if (isLeftBehind(own, number)) {
            throw unavailable(BEHIND);
        }
        owners.values().removeIf(owner -> isLeftBehind(owner, number));
        boolean reached = history.await(number, Duration.ofSeconds(1));
        History.Version version = history.hold(number, hold);
        if (version == null) {
            // This node started after it, or passed over it. The next try takes one that it has.
            served.accumulateAndGet(exactly.isEmpty() && reached ? own.version() : 0, Math::max);
            throw new Miss(BEHIND, null, !reached);
        }
        return new Moment(peers, topics, version.registry(), owners, node -> number, hold, shortcutsAt(version));
    }

    private Moment.Shortcuts shortcutsAt(History.Version version) {
        boolean hasAll = version.shards().size() == allShards.size();
        return new Moment.Shortcuts(
                index -> hasAll ? history.across(version, index, allShards) : null,
                index -> figures.of(index, version.registry().head()));
    }

    private Moment atOwnVersions(Map<Integer, Status> owners, Duration hold) {
        return new Moment(
                peers,
                topics,
                Objects.requireNonNull(history.latest()).registry(),
                owners,
                Status::version,
                hold,
                Moment.Shortcuts.NONE);
    }

    /** Null unless this node has halted. */
    private @Nullable Salvage salvage() {
        return salvage(peers.own());
    }

    private @Nullable Salvage salvage(Status own) {
        return own.halt() == null ? null : new Salvage(own, own.halt(), peers.everyone());
    }

    /** Takes null for this node. */
    private boolean isCatchingUp(@Nullable String url) {
        Status node = url == null ? peers.own() : peers.find(url);
        return node != null && !node.stuck();
    }

    private static boolean isLeftBehind(Status node, long version) {
        return node.stuck() && node.version() < version;
    }

    /** For each shard: this node, or one of its replica, or the most advanced of any other. */
    private Map<Integer, Status> owners(Status own, Set<String> suspects) {
        List<Status> nodes = new ArrayList<>(List.of(own));
        nodes.addAll(peers.others());
        nodes.sort(Comparator.<Status, Boolean>comparing(node -> node.stuck() || suspects.contains(node.url()))
                .thenComparing(node -> !node.url().equals(own.url()))
                .thenComparing(node -> !node.replica().equals(own.replica()))
                .thenComparingLong(node -> -node.version()));
        Map<Integer, Status> owners = new HashMap<>();
        nodes.forEach(node -> node.serving().forEach(shard -> owners.putIfAbsent(shard, node)));
        return owners;
    }

    private static Refusal unavailable(String cause) {
        return new Refusal(Reason.UNAVAILABLE, cause + " Try again.");
    }
}
