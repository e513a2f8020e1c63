package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Popularity;
import dev.strand.index.segment.Postings;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Makes clauses of an index's popularity. A document of typical popularity gets half of a clause's weight, one a
 * hundred times as popular nine tenths, and none gets more than all. So the field may have any scale.
 */
final class Lift {

    private final Survey survey;
    private final String field;
    private final float typical;

    Lift(Survey survey, String field) {
        this.survey = survey;
        this.field = field;
        long logs = survey.census()
                .count(
                        () -> "popularity",
                        0,
                        () -> IntStream.range(0, survey.segments())
                                .mapToLong(segment -> popularity(segment)
                                        .logsOf(survey.snapshot()
                                                .segments()
                                                .get(segment)
                                                .live()))
                                .sum());
        this.typical = Popularity.typical(logs, survey.documents());
    }

    Clause everywhere(float weight) {
        return clause(segment -> popularity(segment).postings()).weighing(weight, typical);
    }

    /** Only for the documents that have one of some clauses. */
    Clause within(List<Clause> clauses, float weight) {
        return clause(segment -> popularity(segment).postings().restrictedTo(having(clauses, segment)))
                .weighing(weight, typical);
    }

    /** Gives the documents that have one of some clauses the whole weight, however popular they are. */
    Clause inFull(List<Clause> clauses, float weight) {
        return clause(segment -> Postings.uniform(having(clauses, segment))).weighing(2 * weight, 1);
    }

    private Clause clause(IntFunction<Postings> postings) {
        return new Clause(() -> field, survey.segments(), segment -> Holders.scored(postings.apply(segment)));
    }

    private DocSet having(List<Clause> clauses, int segment) {
        DocSet docs = survey.snapshot().segments().get(segment).live().emptyCopy();
        clauses.forEach(clause -> clause.in(segment).addTo(docs));
        return docs;
    }

    private Popularity popularity(int segment) {
        return survey.snapshot()
                .segments()
                .get(segment)
                .segment()
                .columns()
                .within(survey.bounds().allowance())
                .popularity(survey.snapshot().settings().valuesOf(field));
    }
}
