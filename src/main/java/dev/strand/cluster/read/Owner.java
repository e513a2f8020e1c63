package dev.strand.cluster.read;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.peer.Peers;
import dev.strand.cluster.peer.Wire;
import dev.strand.cluster.shard.History;
import dev.strand.index.IndexSettings;
import dev.strand.query.sharded.Part;
import dev.strand.query.sharded.Question;
import dev.strand.query.words.WordQuery;
import java.time.Duration;
import java.util.function.Function;

/** Answers questions for this node's shards. */
public record Owner(History history, Peers peers, Bounded bounded) {
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** Holds work to this node's limits on a search. */
    public interface Bounded {
        <T> T run(Function<WordQuery.Bounds, T> work);
    }

    /** A class literal cannot carry a type argument. Any one will do, as only the question itself knows it. */
    @SuppressWarnings("unchecked")
    public void serveOn(Wire wire) {
        wire.serve((Class<Ask<Object>>) (Class<?>) Ask.class, ask -> peers.excusingStalls(() -> answer(ask)));
    }

    private <A> Ask.Answer<A> answer(Ask<A> ask) {
        boolean reached = history.await(ask.version(), PATIENCE);
        History.Version version = history.hold(ask.version(), Duration.ofMillis(ask.holdMillis()));
        if (version == null || !version.shards().keySet().containsAll(ask.shards())) {
            return new Ask.Answer<>(null, !reached);
        }
        // Nodes that have halted at different versions may not all know the index.
        IndexEntry index = version.registry()
                .indexes()
                .getOrDefault(ask.index(), new IndexEntry(ask.index(), 0, IndexSettings.DEFAULT));
        Question<A> question = ask.question();
        return new Ask.Answer<>(
                bounded.run(bounds -> question.onlySearches()
                        ? question.ask(Part.of(history.across(version, index, ask.shards())), bounds)
                        : question.merge(ask.shards().stream()
                                .map(shard -> question.ask(version.partOf(index, shard), bounds))
                                .toList())),
                false);
    }
}
