package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.NaiveIndex;
import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordOptions.Match;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rankings of log lines, of which thousands score alike. */
class CrowdsTest {

    private static final int BATCH = 9_000;
    private static final int EVERY_HIT = 100_000;
    private static final List<String> WORDS = List.of("disk", "disks", "full", "user", "lost", "café", "cafe", "retry");
    private static final List<String> RARE =
            IntStream.range(0, 300).mapToObj(n -> "n" + n + "x").toList();
    private static final String GAP = "?";

    /** No field is a heading, so a score is the sum of its words' alone. */
    private static final IndexSettings SETTINGS = IndexSettings.DEFAULT.withFields(Map.of("line", 1.0, "source", 1.0));

    @Duel
    void everyMatchScoresAsInANaiveIndex(Dice dice) {
        NaiveIndex twin = new NaiveIndex();
        twin.configure(SETTINGS);
        Snapshot snapshot = index(dice, twin);
        for (int query = 0; query < 12; query++) {
            List<String> words = words(dice);
            List<String> fields = dice.pick(List.of(List.of(), List.of(), List.of("line")));
            Map<String, Double> scores = new HashMap<>();
            for (String word : words) {
                twin.scores(word, field -> fields.isEmpty() || fields.contains(field))
                        .forEach((id, score) -> scores.merge(id, score, Double::sum));
            }

            List<? extends Hit> hits = new Search(snapshot)
                    .within(fields)
                    .page(0, EVERY_HIT)
                    .words(
                            String.join(" ", words),
                            WordOptions.DEFAULT.with(Match.ANY).withTypos(false))
                    .hits();

            assertThat(hits).hasSize(scores.size());
            assertThat(hits)
                    .as("%s in %s", words, fields)
                    .allMatch(hit -> Math.abs(hit.score() / scores.get(hit.id()) - 1) < 1e-5);
        }
    }

    /** A page as long as the index reads the preferences of each tied hit by itself. */
    @Duel
    void aPageIsThatPartOfTheWholeRanking(Dice dice) {
        Snapshot plain = index(dice, new NaiveIndex());
        Snapshot popular = plain.withSettings(SETTINGS.withPopularity("level"), Allowance.UNLIMITED);
        for (int query = 0; query < 50; query++) {
            String text = String.join(" ", words(dice)) + dice.pick(List.of("", "", "", " dis*", " \"disk full\""));
            WordOptions options = WordOptions.DEFAULT.with(dice.pick(List.of(Match.values())));
            Search search = new Search(dice.pick(List.of(plain, plain, plain, popular)))
                    .filter(dice.pick(List.of("", "", "level < 900")))
                    .sort(dice.pick(List.of(List.of(), List.of(), List.of("_score:desc", "level:desc"))));
            int offset = dice.pick(List.of(0, 0, 200));
            int limit = dice.pick(List.of(1, 10, 150));

            List<String> whole = ranking(search.page(0, EVERY_HIT).words(text, options));

            assertThat(ranking(search.page(offset, limit).words(text, options)))
                    .as("%s of %s", options.match(), text)
                    .isEqualTo(whole.stream().skip(offset).limit(limit).toList());
        }
    }

    @Test
    void aLateLineWithTheWordsSideBySideComesBeforeItsCrowd() {
        List<Document> lines = IntStream.range(0, BATCH)
                .mapToObj(n -> Json.document("n" + n, "line", n == 4_321 ? "now disk full" : "full disk now"))
                .toList();

        Results results =
                new Search(Snapshot.empty(SETTINGS).with(lines)).page(0, 3).words("disk full", WordOptions.DEFAULT);

        assertThat(results.hits()).extracting(Hit::id).containsExactly("n4321", "n0", "n1");
    }

    @Test
    void aCrowdThatSharesARareWordOrAPhraseKeepsItsOrder() {
        List<Document> lines = IntStream.range(0, 70_000)
                .mapToObj(n -> Json.document("n" + n, "line", n % 40 == 0 ? rareLine(n) : "user lost"))
                .toList();
        Search search = new Search(Snapshot.empty(SETTINGS).with(lines)).page(0, 4);

        assertThat(search.words("retry disk", WordOptions.DEFAULT).hits())
                .extracting(Hit::id)
                .containsExactly("n60000", "n50000", "n0", "n40");
        assertThat(search.words("\"disk is full\"", WordOptions.DEFAULT).hits())
                .extracting(Hit::id)
                .containsExactly("n60000", "n0", "n40", "n80");
    }

    private static String rareLine(int number) {
        return switch (number) {
            case 50_000 -> "now retry disk is full";
            case 60_000 -> "disk is full retry";
            default -> "disk is full now retry";
        };
    }

    /** Two segments with formats of their own, of which the second replaces some of the first. */
    private static Snapshot index(Dice dice, NaiveIndex twin) {
        Snapshot snapshot = Snapshot.empty(SETTINGS);
        for (int segment = 0; segment < 2; segment++) {
            List<List<String>> formats =
                    dice.list(2, 5, () -> dice.list(3, 6, () -> dice.nextInt(4) == 0 ? GAP : dice.pick(WORDS)));
            List<Document> batch = new ArrayList<>();
            for (int i = 0; i < BATCH; i++) {
                String id = (i % 10 == 0 ? 0 : segment) + "-" + i;
                String source = dice.pickSkewed(List.of("disk", "user one", "net", "disk user"));
                String line = line(dice, dice.pickSkewed(formats));
                batch.add(Json.document(id, "line", line, "source", source, "level", dice.nextInt(1_000)));
            }
            batch.forEach(twin::put);
            snapshot = snapshot.with(batch);
        }
        return snapshot;
    }

    /** A few have their words in another order, which only the preferences tell from the rest. */
    private static String line(Dice dice, List<String> format) {
        List<String> words = new ArrayList<>(format);
        if (dice.nextInt(200) == 0) {
            Collections.shuffle(words, dice);
        }
        return words.stream()
                .map(word -> word.equals(GAP) ? dice.pick(dice.nextInt(50) == 0 ? WORDS : RARE) : word)
                .collect(Collectors.joining(" "));
    }

    private static List<String> words(Dice dice) {
        return dice.list(1, 3, () -> dice.pick(dice.nextInt(6) == 0 ? RARE : WORDS));
    }

    private static List<String> ranking(Results results) {
        return results.hits().stream().map(hit -> hit.id() + " " + hit.score()).toList();
    }
}
