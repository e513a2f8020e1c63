package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strand.analysis.Term;
import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.NaiveIndex;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Postings;
import dev.strand.problem.Allowance;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordOptions.Match;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Rankings that end early, in segments so large that words have several tiers of champions. */
class PruningTest {

    private static final int BATCH = 6_000;
    private static final int EVERY_HIT = 100_000;
    private static final List<String> WORDS =
            IntStream.range(0, 600).mapToObj(n -> "w" + n + "x").toList();

    /** No field is a heading, so a score is the sum of its words' alone. */
    private static final IndexSettings SETTINGS =
            IndexSettings.DEFAULT.withFields(Map.of("text", 1.0, "tags", 1.0, "note", 1.0));

    private enum Kind {
        WITHOUT_IMPACTS(25, ""),
        /** A field that is not searched leaves the words room for them. */
        WITH_IMPACTS(16, "-".repeat(200));

        private final int secondLength;
        private final String unsearched;

        Kind(int secondLength, String unsearched) {
            this.secondLength = secondLength;
            this.unsearched = unsearched;
        }
    }

    @Duel
    void aPageHasTheHighestScoresOfANaiveIndex(Dice dice) {
        for (Kind kind : Kind.values()) {
            compareWithANaiveIndex(dice, kind);
        }
    }

    /** A page as long as the index has no bar. */
    @Duel
    void aPageIsThatPartOfTheWholeRankingWithAFilterAndPopularity(Dice dice) {
        for (Kind kind : Kind.values()) {
            compareWithTheWholeRanking(dice, kind);
        }
    }

    private static void compareWithANaiveIndex(Dice dice, Kind kind) {
        NaiveIndex twin = new NaiveIndex();
        twin.configure(SETTINGS);
        Snapshot snapshot = index(dice, kind, twin);
        for (int query = 0; query < 25; query++) {
            List<String> words = dice.list(1, 4, () -> dice.pickSkewed(WORDS));
            List<String> fields = dice.pick(List.of(List.of(), List.of(), List.of("text"), List.of("tags", "note")));
            Match match = dice.pick(List.of(Match.ALL, Match.ANY));
            List<Map<String, Double>> parts = words.stream()
                    .map(word -> twin.scores(word, field -> fields.isEmpty() || fields.contains(field)))
                    .toList();
            Map<String, Double> scores = new HashMap<>();
            parts.forEach(part -> part.forEach((id, score) -> scores.merge(id, score, Double::sum)));
            if (match == Match.ALL) {
                parts.forEach(part -> scores.keySet().retainAll(part.keySet()));
            }
            List<Double> highest =
                    scores.values().stream().sorted(Comparator.reverseOrder()).toList();

            Results results = new Search(snapshot)
                    .within(fields)
                    .words(
                            String.join(" ", words),
                            WordOptions.DEFAULT.with(match).withTypos(false));

            assertThat(results.total()).isEqualTo(scores.size());
            assertThat(results.hits()).hasSize(Math.min(10, scores.size()));
            for (int i = 0; i < results.hits().size(); i++) {
                Hit hit = results.hits().get(i);
                assertThat((double) hit.score())
                        .as("%s of %s in %s", match, words, fields)
                        .isCloseTo(highest.get(i), withinPercentage(0.001))
                        .isCloseTo(scores.get(hit.id()), withinPercentage(0.001));
            }
        }
    }

    private static void compareWithTheWholeRanking(Dice dice, Kind kind) {
        Snapshot plain = index(dice, kind, new NaiveIndex());
        Snapshot popular = plain.withSettings(SETTINGS.withPopularity("sales"), Allowance.UNLIMITED);
        for (int query = 0; query < 120; query++) {
            String text = words(dice, dice.pick(List.of(1, 3, 10))) + dice.pick(List.of("", "", " -w3x", " w1*"));
            WordOptions options = WordOptions.DEFAULT.with(dice.pick(List.of(Match.values())));
            Search search = new Search(dice.pick(List.of(plain, popular)))
                    .filter(dice.pick(List.of("", "", "sales < 500", "sales < 30")));
            int limit = dice.pick(List.of(1, 10, 10, 70));

            assertThat(ranking(search.page(0, limit).words(text, options), limit))
                    .as(text)
                    .isEqualTo(ranking(search.page(0, EVERY_HIT).words(text, options), limit));
        }
    }

    /** The second batch is longer, so the first one's peaks have drifted, and it replaces some of the first. */
    private static Snapshot index(Dice dice, Kind kind, NaiveIndex twin) {
        Snapshot snapshot = Snapshot.empty(SETTINGS);
        for (int length : List.of(12, kind.secondLength)) {
            List<Document> batch = new ArrayList<>();
            for (int i = 0; i < BATCH; i++) {
                String id = length + "-" + i;
                batch.add(document(i % 10 == 0 ? "12-" + i : id, length, kind, dice));
            }
            batch.forEach(twin::put);
            snapshot = snapshot.with(batch);
        }
        Postings common = snapshot.segments()
                .get(0)
                .segment()
                .terms(snapshot.norms(0), null)
                .word(Term.of(WORDS.get(0)).bytes());
        assertThat(common.impacts() != null).isEqualTo(kind == Kind.WITH_IMPACTS);
        return snapshot;
    }

    /** Notes are too rare for a column of lengths, and their counts make shapes so rare that they are patches. */
    private static Document document(String id, int length, Kind kind, Dice dice) {
        String note = dice.nextInt(20) == 0 ? (dice.pickSkewed(WORDS) + " ").repeat(dice.nextInt(1, 400)) : "";
        String text = words(dice, length);
        String tags = words(dice, 3);
        int sales = dice.nextInt(1_000);
        return Json.document(id, "text", text, "tags", tags, "note", note, "sales", sales, "scan", kind.unsearched);
    }

    private static String words(Dice dice, int most) {
        return String.join(" ", dice.list(1, most, () -> dice.pickSkewed(WORDS)));
    }

    private static List<String> ranking(Results results, int limit) {
        return results.hits().stream()
                .limit(limit)
                .map(hit -> hit.id() + " " + hit.score())
                .toList();
    }
}
