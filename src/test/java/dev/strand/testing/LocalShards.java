package dev.strand.testing;

import dev.strand.index.Snapshot;
import dev.strand.query.sharded.Part;
import dev.strand.query.sharded.Question;
import dev.strand.query.sharded.Shards;
import dev.strand.query.words.WordQuery;
import java.util.Collection;
import java.util.List;

/** Shards in this process. It merges some answers before the rest, as a node with several shards does. */
public record LocalShards(List<Snapshot> shards) implements Shards {

    @Override
    public <A> A ask(Question<A> question) {
        return shards.stream()
                .map(shard -> question.ask(Part.of(shard), WordQuery.Bounds.NONE))
                .reduce((a, b) -> question.merge(List.of(a, b)))
                .orElseThrow();
    }

    @Override
    public <A> A askHolders(Collection<String> ids, Question<A> question) {
        return ask(question);
    }
}
