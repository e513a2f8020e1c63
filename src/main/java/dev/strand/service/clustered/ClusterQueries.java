package dev.strand.service.clustered;

import dev.strand.cluster.Node;
import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Loop;
import dev.strand.cluster.peer.Call;
import dev.strand.cluster.peer.Peers;
import dev.strand.cluster.peer.Status;
import dev.strand.cluster.write.Command;
import dev.strand.problem.Refusal;
import dev.strand.query.QueryCounts;
import dev.strand.service.Loadable;
import dev.strand.service.QueryCounter;
import dev.strand.service.SearchTally;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The hot queries of a cluster. Each node tallies its own searches, and hands them in each second or when asked. */
final class ClusterQueries implements Loadable, AutoCloseable {
    private static final System.Logger LOG = System.getLogger(ClusterQueries.class.getName());

    /** Answered with a version that has all searches that the node had counted. */
    private record HandIn() implements Call<Long> {
        @Override
        public List<Class<?>> answerType() {
            return List.of(Long.class);
        }
    }

    private record Counted(String index, long generation) {}

    private final Joining joining;
    private final Map<Counted, SearchTally> tallies = new ConcurrentHashMap<>();
    private final Loop loop = new Loop("queries", Duration.ofSeconds(1), this::handIn);
    private long handedIn;

    ClusterQueries(Joining joining) {
        this.joining = joining;
        joining.whenJoining(node -> node.wire().serve(HandIn.class, call -> handIn()));
    }

    @Override
    public void load(Progress progress) {

        loop.start();
    }

    @Override
    public void close() {
        loop.close();
        if (joining.hasJoined()) {
            handIn();
        }
    }

    /** While nothing can be written, a tally that has grown large is given up. */
    void record(String name, String query) {
        IndexEntry index = joining.node().recent().indexes().get(name);
        if (index != null) {
            SearchTally tally =
                    tallies.computeIfAbsent(new Counted(name, index.generation()), unused -> new SearchTally());
            if (tally.add(query) && !joining.node().report().answersAll()) {
                tally.drain();
            }
        }
    }

    QueryCounter of(IndexEntry index) {
        Node node = joining.node();
        return new QueryCounter() {
            @Override
            public QueryCounts current() {
                return node.reads().registry(collect()).queriesOf(index);
            }

            @Override
            public void add(Map<String, Long> searches) {
                node.write(new Command.CountQueries(index.name(), index.generation(), searches, 0, true));
            }

            @Override
            public void forget(String query) {
                collect();
                node.write(new Command.ForgetQueries(index.name(), query));
            }

            @Override
            public void forgetAll() {
                collect();
                node.write(new Command.ForgetQueries(index.name(), null));
            }
        };
    }

    /** Has every node hand in, and returns a version with all of it. */
    private long collect() {
        if (!joining.node().isKafkaReachable()) {
            return 0;
        }
        Peers peers = joining.node().peers();
        Map<String, CompletableFuture<Long>> replies = peers.others().stream()
                .collect(Collectors.toMap(Status::url, node -> peers.send(node.url(), new HandIn())));
        long own = handIn();
        return replies.entrySet().stream()
                .mapToLong(reply -> Objects.requireNonNullElse(peers.await(reply.getKey(), reply.getValue()), 0L))
                .reduce(own, Math::max);
    }

    /** Searches whose write fails are not sent again, as they may have been counted. */
    private synchronized long handIn() {
        Node node = joining.node();
        if (node.report().answersAll()) {
            tallies.forEach((counted, tally) -> {
                Map<String, Long> searches = tally.drain();
                try {
                    if (!searches.isEmpty()) {
                        handedIn = node.write(
                                        new Command.CountQueries(counted.index, counted.generation, searches, 0, false))
                                .version();
                    }
                } catch (Refusal refusal) {
                    LOG.log(
                            Level.WARNING,
                            "Searches of index {0} may not have been counted: {1}",
                            counted.index,
                            refusal.detail());
                }
            });
            tallies.keySet().removeIf(counted -> {
                IndexEntry index = node.recent().indexes().get(counted.index);
                return index == null || index.generation() != counted.generation;
            });
        }
        return handedIn;
    }
}
