package dev.strand.testing;

import dev.strand.index.Snapshot;
import dev.strand.query.sharded.KnownFigures;
import dev.strand.query.sharded.Part;
import dev.strand.query.sharded.Question;
import dev.strand.query.sharded.Shards;
import dev.strand.query.words.WordQuery;
import java.util.Collection;
import java.util.List;

/** Shards in this process, as if the first few were on one node and each of the rest on another. */
public record LocalShards(List<Snapshot> shards, int together, KnownFigures knownFigures) implements Shards {

    public LocalShards(List<Snapshot> shards, int together) {
        this(shards, together, new KnownFigures());
    }

    public LocalShards(List<Snapshot> shards) {
        this(shards, 1);
    }

    @Override
    public <A> A ask(Question<A> question) {
        int joined = question.onlySearches() ? together : 1;
        A answer =
                question.forThisNode().ask(Part.of(Snapshot.across(shards.subList(0, joined))), WordQuery.Bounds.NONE);
        for (Snapshot shard : shards.subList(joined, shards.size())) {
            answer = question.merge(List.of(answer, question.ask(Part.of(shard), WordQuery.Bounds.NONE)));
        }
        return answer;
    }

    @Override
    public <A> A askHolders(Collection<String> ids, Question<A> question) {
        return ask(question);
    }

    @Override
    public Snapshot whole() {
        return together == shards.size() ? Snapshot.across(shards) : null;
    }
}
