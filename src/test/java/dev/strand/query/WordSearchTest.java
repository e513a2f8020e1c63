package dev.strand.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strand.index.Churn;
import dev.strand.index.Corpus;
import dev.strand.index.Hit;
import dev.strand.index.Index;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordOptions.Match;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WordSearchTest {

    private static final double HEADING_BONUS = 2;
    private static final int EVERY_HIT = 100_000;

    @Duel
    void matchesAndScoresFollowTheFormula(Dice dice) {
        Corpus corpus = new Corpus(dice);
        Churn churn = new Churn(dice, 500, corpus::document);
        for (int step = 0; step < 150; step++) {
            churn.step();
            List<String> phrases = dice.list(1, 3, () -> corpus.words(1, dice.pick(List.of(1, 1, 3))));
            List<String> fields = dice.list(0, dice.pick(List.of(0, 2)), () -> dice.pick(Corpus.FIELDS));
            Match match = dice.pick(List.of(Match.ALL, Match.ANY));
            List<Map<String, Double>> parts = phrases.stream()
                    .map(phrase -> churn.twin().scores(phrase, field -> fields.isEmpty() || fields.contains(field)))
                    .toList();
            Map<String, Double> expected = new HashMap<>();
            parts.forEach(part -> part.forEach((id, score) -> expected.merge(id, score, Double::sum)));
            churn.twin()
                    .headingScores(String.join(" ", phrases), field -> fields.isEmpty() || fields.contains(field))
                    .forEach((id, score) -> expected.merge(id, HEADING_BONUS * score, Double::sum));
            if (match == Match.ALL) {
                parts.forEach(part -> expected.keySet().retainAll(part.keySet()));
            }

            Results results = new Search(churn.snapshot())
                    .within(fields)
                    .page(0, EVERY_HIT)
                    .words(phrases.stream().collect(joining("\" \"", "\"", "\"")), WordOptions.DEFAULT.with(match));

            assertThat(results.total()).isEqualTo(expected.size());
            assertThat(results.hits().stream().map(Hit::id)).hasSameElementsAs(expected.keySet());
            results.hits()
                    .forEach(hit -> assertThat((double) hit.score())
                            .isCloseTo(expected.get(hit.id()), withinPercentage(0.001)));
        }
    }

    /** The whole ranking prunes nothing, and comes from an index that never saw a delete or a merge. */
    @Duel
    void aPrunedPageIsThatPartOfTheWholeRankingOfAFreshIndex(Dice dice) {
        Corpus corpus = new Corpus(dice);
        Churn churn = new Churn(dice, 2_500, corpus::document);
        for (int step = 0; step < 30; step++) {
            churn.step();
            Snapshot fresh = new Index(IndexSettings.DEFAULT)
                    .update(empty -> empty.with(churn.twin().documents()));
            for (int query = 0; query < 30; query++) {
                String text = corpus.words(1, dice.pick(List.of(1, 3, 12))) + (query % 5 == 0 ? "-w0" : "");
                WordOptions options = WordOptions.DEFAULT.with(dice.pick(List.of(Match.values())));
                int offset = dice.pick(List.of(0, 0, 7));
                int limit = dice.nextInt(1, 12);
                List<String> whole =
                        ranking(new Search(fresh).page(0, EVERY_HIT).words(text, options));
                assertThat(ranking(
                                new Search(churn.snapshot()).page(offset, limit).words(text, options)))
                        .as(text)
                        .isEqualTo(whole.stream().skip(offset).limit(limit).toList());
            }
        }
    }

    /** The long documents raise the average length, and so the first segment's scores above its stored peaks. */
    @Test
    void pruningAllowsForLengthsThatHaveDrifted() {
        Index index = new Index(IndexSettings.DEFAULT);
        index.update(empty -> empty.with(List.of(Json.document("early", "content", "oak oak oak"))));
        Snapshot snapshot = index.update(before -> before.with(List.of(
                Json.document("late", "content", "elm elm"), Json.document("long", "content", "ash ".repeat(500)))));
        Results best = new Search(snapshot).page(0, 1).words("elm oak", WordOptions.DEFAULT.with(Match.ANY));
        assertThat(best.hits()).extracting(Hit::id).containsExactly("early");
    }

    private static List<String> ranking(Results results) {
        return results.hits().stream().map(hit -> hit.id() + " " + hit.score()).toList();
    }
}
