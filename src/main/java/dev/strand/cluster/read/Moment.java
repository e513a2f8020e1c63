package dev.strand.cluster.read;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.Topics;
import dev.strand.cluster.peer.Peers;
import dev.strand.cluster.peer.Status;
import dev.strand.index.Snapshot;
import dev.strand.query.sharded.KnownFigures;
import dev.strand.query.sharded.Question;
import dev.strand.query.sharded.Shards;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The whole cluster at one version, with a node chosen for each shard. */
public final class Moment {
    /** What spares a search some questions, unless the nodes are at versions of their own. */
    record Shortcuts(Function<IndexEntry, @Nullable Snapshot> whole, Function<IndexEntry, KnownFigures> figures) {

        static final Shortcuts NONE = new Shortcuts(index -> null, index -> new KnownFigures());
    }

    private final Peers peers;
    private final Topics topics;
    private final Registry registry;
    private final Map<Integer, Status> owners;
    private final ToLongFunction<Status> versionOn;
    private final Duration hold;
    private final Shortcuts shortcuts;

    Moment(
            Peers peers,
            Topics topics,
            Registry registry,
            Map<Integer, Status> owners,
            ToLongFunction<Status> versionOn,
            Duration hold,
            Shortcuts shortcuts) {
        this.shortcuts = shortcuts;
        this.peers = peers;
        this.topics = topics;
        this.registry = registry;
        this.owners = owners;
        this.versionOn = versionOn;
        this.hold = hold;
    }

    public Registry registry() {
        return registry;
    }

    public Shards shardsOf(IndexEntry index) {
        return new Shards() {
            @Override
            public <A> A ask(Question<A> question) {
                return Moment.this.ask(index, IntStream.range(0, topics.shards()), question);
            }

            @Override
            public <A> A askHolders(Collection<String> ids, Question<A> question) {
                return Moment.this.ask(
                        index, ids.stream().mapToInt(topics::shardOf).distinct(), question);
            }

            @Override
            public @Nullable Snapshot whole() {
                return shortcuts.whole.apply(index);
            }

            @Override
            public KnownFigures knownFigures() {
                return shortcuts.figures.apply(index);
            }
        };
    }

    /** For answers that are too large to have all at once. */
    public <A> void askInTurn(IndexEntry index, Question<A> question, Consumer<A> reader) {
        IntStream.range(0, topics.shards()).forEach(shard -> reader.accept(ask(index, IntStream.of(shard), question)));
    }

    private <A> A ask(IndexEntry index, IntStream shards, Question<A> question) {
        Map<String, Ask<A>> asks = new HashMap<>();
        shards.forEach(shard -> {
            Status owner = ownerOf(shard);
            asks.computeIfAbsent(
                            owner.url(),
                            url -> new Ask<>(
                                    versionOn.applyAsLong(owner),
                                    hold.toMillis(),
                                    index.name(),
                                    new ArrayList<>(),
                                    url.equals(peers.ownUrl()) ? question.forThisNode() : question))
                    .shards()
                    .add(shard);
        });
        Map<String, Ask.Answer<A>> replies = peers.gather(asks);
        List<A> answers = new ArrayList<>();
        asks.forEach((url, ask) -> {
            Ask.Answer<A> answer = replies.get(url);
            A value = answer == null ? null : answer.value();
            if (value == null) {
                throw new Miss(
                        "The shards " + ask.shards() + " are not ready.", url, answer != null && answer.isBehind());
            }
            answers.add(value);
        });
        return answers.size() == 1 ? answers.get(0) : question.merge(answers);
    }

    private Status ownerOf(int shard) {
        Status owner = owners.get(shard);
        if (owner == null) {
            throw new Miss("No node is ready to answer for shard " + shard + ".", null, false);
        }
        return owner;
    }
}
