package dev.strand.query.sharded;

import dev.strand.index.Snapshot;
import dev.strand.query.SearchSpec;
import dev.strand.query.words.WordQuery;
import java.util.List;

/**
 * The figures that a words query needs and that are not known yet.
 *
 * @param withReadings whether the query is also to list its readings, for autocomplete
 */
record Counting(SearchSpec spec, boolean withReadings, Figures known) implements Question<Figures> {
    /** Asks until the query can be planned without a guess. Once is enough, unless it is forgiven or names a field. */
    static Figures settle(
            SearchSpec spec, boolean withReadings, Shards shards, Snapshot empty, WordQuery.Bounds bounds) {
        Figures known = Figures.NONE;
        do {
            bounds.deadline().check();
            known = known.extendedBy(shards.ask(new Counting(spec, withReadings, known)));
        } while (new Counting(spec, withReadings, known).plan(empty, bounds).hasGuessed());
        return known;
    }

    @Override
    public Class<Figures> answerType() {
        return Figures.class;
    }

    @Override
    public Figures ask(Part part, WordQuery.Bounds bounds) {
        return plan(part.snapshot(), bounds).shareOf(part.snapshot());
    }

    @Override
    public Figures merge(List<Figures> shares) {
        return shares.stream().reduce(Figures.NONE, Figures::plus);
    }

    private Figures.Poll plan(Snapshot shard, WordQuery.Bounds bounds) {
        Figures.Poll poll = known.poll();
        WordQuery query =
                poll.search(shard, bounds).within(spec.scope().fields()).plan(spec.text(), spec.options());
        if (withReadings) {
            query.readings();
        }
        return poll;
    }
}
