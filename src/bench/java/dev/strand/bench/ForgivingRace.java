package dev.strand.bench;

import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.query.words.WordOptions;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.BooleanClause.Occur;

/**
 * What {@code match=best} costs, with each kind of slip. Lucene has no query that finds the same, so the yardstick is
 * its search for all words of the query typed right.
 */
final class ForgivingRace {

    private static final WordOptions BEST = WordOptions.DEFAULT.with(WordOptions.Match.BEST);

    /** A slip may leave a word too short to mend, so not every query can find something. */
    private static final double LEAST_FOUND = 0.95;

    private final Snapshot snapshot;
    private final Report report;
    private final List<String> right;
    private final double peerMicros;

    ForgivingRace(Snapshot snapshot, Sampler sampler, LuceneIndex lucene, Report report) throws IOException {
        this.snapshot = snapshot;
        this.report = report;
        this.right = sampler.words(3_000).stream()
                .filter(text -> text.matches(".* [a-z]{7,}"))
                .limit(200)
                .toList();
        this.peerMicros = Math.min(
                Race.alone(right, text -> lucene.topInOnePass(LuceneQueries.words(text, Occur.MUST))),
                Race.alone(right, text -> lucene.topThenCount(LuceneQueries.words(text, Occur.MUST))));
    }

    void run() throws IOException {
        Function<String, Results> best = text -> new Search(snapshot).words(text, BEST);
        time("bestAsTyped", text -> text, best);
        time("bestJoined", text -> text.replaceFirst(" ", ""), best);
        time("bestSplit", text -> text.replaceFirst("(...)$", " $1"), best);
        time("bestTypo", text -> text.replaceFirst("(.)(.)(..)$", "$2$1$3"), best);
        time("bestExtraWord", text -> text + " online", best);
        time(
                "bestTypoWhileTyping",
                text -> text.replaceFirst("(.)(.)(.)..$", "$2$1$3"),
                text -> new Search(snapshot).words(text, BEST.withPrefix(true)));

        Snapshot popular = snapshot.withSettings(snapshot.settings().withPopularity("year"), Allowance.UNLIMITED);
        time("allWithPopularity", text -> text, text -> new Search(popular).words(text, WordOptions.DEFAULT));
        time(
                "allByScoreAndField",
                text -> text,
                text -> new Search(snapshot)
                        .sort(List.of("_score:desc", "year:desc"))
                        .words(text, WordOptions.DEFAULT));
    }

    private void time(String key, UnaryOperator<String> slip, Function<String, Results> search) throws IOException {
        List<String> typed = right.stream().map(slip).toList();
        long found =
                typed.stream().filter(text -> search.apply(text).total() > 0).count();
        if (found < LEAST_FOUND * typed.size()) {
            throw new IllegalStateException(key + ": only " + found + " of " + typed.size() + " queries find anything");
        }
        double micros = Race.alone(typed, text -> StrandEngine.answer(search.apply(text)));
        report.ratio(key, peerMicros / micros, "Strand %10.1f us   peer %10.1f us", micros, peerMicros);
    }
}
