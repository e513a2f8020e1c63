package dev.strand.query.sharded;

import dev.strand.index.SegmentHit;
import dev.strand.query.SearchSpec;
import dev.strand.query.meaning.Meaning;
import dev.strand.query.meaning.Shortlist;
import dev.strand.query.words.WordQuery;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The first round of a search by meaning. Takes a name of a filter in {@link Meaning#verdicts}. */
record Shortlisting(SearchSpec spec, Figures figures, String filter) implements Question<Shortlisting.ByIds> {

    record ByIds(Shortlist<String> shortlist) {}

    /** The same search, with the scores that one snapshot would have given. */
    static SearchSpec decide(SearchSpec spec, Meaning meaning, Figures figures, Shards shards) {
        Map<String, Map<String, Float>> verdicts = new HashMap<>(meaning.verdicts());
        Stream.concat(Stream.of(Meaning.WHOLE_FILTER), spec.listing().aggregates().multiFacets().stream())
                .forEach(filter -> verdicts.computeIfAbsent(
                        filter,
                        unused -> shards.ask(new Shortlisting(spec, figures, filter))
                                .shortlist
                                .verdict(meaning)));
        return spec.with(meaning.decided(verdicts));
    }

    @Override
    public boolean onlySearches() {
        return true;
    }

    @Override
    public Class<ByIds> answerType() {
        return ByIds.class;
    }

    @Override
    public ByIds ask(Part part, WordQuery.Bounds bounds) {
        return new ByIds(spec.shortlistOn(figures.poll().search(part.snapshot(), bounds), filter)
                .knownBy(SegmentHit::id));
    }

    @Override
    public ByIds merge(List<ByIds> answers) {
        return new ByIds(
                answers.stream().map(ByIds::shortlist).reduce(Shortlist::plus).orElseThrow());
    }
}
