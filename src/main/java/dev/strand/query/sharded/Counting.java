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
    /**
     * Asks until the query can be planned without a guess. Once is enough, unless it is forgiven or names a field, and
     * not even that is needed if earlier queries have asked the same.
     */
    static Figures settle(
            SearchSpec spec, boolean withReadings, Shards shards, Snapshot empty, WordQuery.Bounds bounds) {
        KnownFigures earlier = shards.knownFigures();
        Counting question = new Counting(spec, withReadings, Figures.NONE);
        for (Figures known = earlier.size(); ; ) {
            bounds.deadline().check();
            if (known != null) {
                Figures.Poll poll = question.plan(known.poll(earlier), empty, bounds);
                if (!poll.hasGuessed()) {
                    return poll.known();
                }
                question = new Counting(spec, withReadings, poll.known());
            }
            Figures sums = shards.ask(question);
            earlier.add(sums);
            known = question.known.extendedBy(sums);
        }
    }

    @Override
    public boolean onlySearches() {
        return true;
    }

    @Override
    public Class<Figures> answerType() {
        return Figures.class;
    }

    @Override
    public Figures ask(Part part, WordQuery.Bounds bounds) {
        return plan(known.poll(), part.snapshot(), bounds).shareOf(part.snapshot());
    }

    @Override
    public Figures merge(List<Figures> shares) {
        return shares.stream().reduce(Figures.NONE, Figures::plus);
    }

    private Figures.Poll plan(Figures.Poll poll, Snapshot shard, WordQuery.Bounds bounds) {
        WordQuery query = spec.scope().narrow(poll.search(shard, bounds)).plan(spec.text(), spec.options());
        if (withReadings) {
            query.readings();
        }
        return poll;
    }
}
