package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Language;
import dev.strand.analysis.OffsetUnit;
import dev.strand.analysis.Word;
import dev.strand.document.Document;
import dev.strand.index.Churn;
import dev.strand.index.Corpus;
import dev.strand.index.Hit;
import dev.strand.index.Index;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.query.words.Census;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordOptions.Match;
import dev.strand.strings.Keyword;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What holds of any forgiving search, on words that are made to be joined, split and confused. */
class BestMatchTest {

    private static final int EVERY_HIT = 100_000;
    private static final WordOptions BEST = WordOptions.DEFAULT.with(Match.BEST);
    private static final List<String> SYLLABLES =
            List.of("sun", "flo", "wer", "s", "the", "wi", "fi", "Bar", "é", "12");

    @Duel
    void forgivingOnlyAddsHitsAndPutsThemLast(Dice dice) {
        Churn churn = churn(dice, 300);
        for (int round = 0; round < 400; round++) {
            stepNowAndThen(churn, round);
            String text = query(dice);
            WordOptions all = WordOptions.DEFAULT.withPrefix(dice.nextInt(3) == 0);
            List<String> typed = ids(search(churn.snapshot()).words(text, all.withTypos(false)));

            Results best = search(churn.snapshot()).words(text, all.with(Match.BEST));

            assertThat(ids(best).stream().limit(typed.size())).as(text).hasSameElementsAs(typed);
            assertThat(best.hits()).as(text).hasSize(best.total());
            assertThat(best.hits().stream().map(Hit::score).toList()).isSortedAccordingTo(Comparator.reverseOrder());
            if (!typed.isEmpty()) {
                assertThat(ids(search(churn.snapshot()).words(text, all))).isEqualTo(typed);
                assertThat(best.didYouMean()).as(text).isNull();
            }
            for (Hit hit : best.hits()) {
                assertThat(best.highlight(hit, OffsetUnit.UTF16, false).matches())
                        .as("%s in %s", text, hit.document().json())
                        .isNotEmpty();
            }
        }
    }

    @Duel
    void aFilterOnlyTakesHitsAway(Dice dice) {
        Churn churn = churn(dice, 300);
        for (int round = 0; round < 300; round++) {
            stepNowAndThen(churn, round);
            String text = query(dice);
            WordOptions options = WordOptions.DEFAULT.with(dice.pick(List.of(Match.values())));
            Results whole = search(churn.snapshot()).words(text, options);

            Results some = search(churn.snapshot()).filter("sales < 3").words(text, options);

            assertThat(ranking(some.hits()))
                    .as(text)
                    .isEqualTo(ranking(
                            whole.hits().stream().filter(hit -> sales(hit) < 3).toList()));
            assertThat(reading(some)).isEqualTo(reading(whole));
        }
    }

    /** The whole ranking prunes nothing, and comes from an index that never saw a delete or a merge. */
    @Duel
    void aPageIsThatPartOfTheWholeRankingOfAFreshIndex(Dice dice) {
        Churn churn = churn(dice, 9_000);
        for (int step = 0; step < 4; step++) {
            dice.list(4, 4, () -> churn).forEach(Churn::step);
            Snapshot fresh = new Index(churn.snapshot().settings())
                    .update(empty -> empty.with(churn.twin().documents()));
            for (int round = 0; round < 50; round++) {
                String text = query(dice);
                WordOptions options = new WordOptions(
                        dice.pick(List.of(Match.values())), WordOptions.Syntax.FULL, dice.nextBoolean(), true);
                int offset = dice.pick(List.of(0, 0, 7, 40));
                int limit = dice.nextInt(1, 12);
                Results whole = search(fresh).words(text, options);

                Results page = new Search(churn.snapshot()).page(offset, limit).words(text, options);

                assertThat(ranking(page.hits()))
                        .as(text)
                        .isEqualTo(ranking(whole.hits()).stream()
                                .skip(offset)
                                .limit(limit)
                                .toList());
                assertThat(reading(page)).as(text).isEqualTo(reading(whole));
            }
        }
    }

    @Duel
    void relevanceSortsAsAnyOtherKey(Dice dice) {
        Churn churn = churn(dice, 400);
        Comparator<Hit> byScore = Comparator.comparing(Hit::score);
        Comparator<Hit> bySales = Comparator.comparing(BestMatchTest::sales);
        List<String> sorts = List.of("_score:desc sales:desc", "sales _score", "_score:asc");
        List<Comparator<Hit>> orders =
                List.of(byScore.thenComparing(bySales).reversed(), bySales.thenComparing(byScore.reversed()), byScore);
        for (int round = 0; round < 150; round++) {
            stepNowAndThen(churn, round);
            List<String> byAge =
                    churn.twin().documents().stream().map(Document::id).toList();
            String text = query(dice);
            WordOptions options = WordOptions.DEFAULT.with(dice.pick(List.of(Match.values())));
            int offset = dice.pick(List.of(0, 5));

            Results page = new Search(churn.snapshot())
                    .sort(List.of(sorts.get(round % 3).split(" ")))
                    .page(offset, 6)
                    .words(text, options);

            assertThat(ranking(page.hits()))
                    .as(text)
                    .isEqualTo(ranking(search(churn.snapshot()).words(text, options).hits().stream()
                            .sorted(orders.get(round % 3).thenComparing(hit -> byAge.indexOf(hit.id())))
                            .skip(offset)
                            .limit(6)
                            .toList()));
        }
    }

    @Duel
    void withoutAWholeMatchTheHitsLackTheFewestWords(Dice dice) {
        Corpus corpus = new Corpus(dice);
        Churn churn = new Churn(dice, 300, corpus::document);
        for (int round = 0; round < 150; round++) {
            churn.step();
            List<String> words = dice.list(1, dice.pick(List.of(4, 40)), corpus::word);
            List<Document> documents = churn.twin().documents();
            List<Long> held = documents.stream()
                    .map(document -> Json.values(document.json()).stream()
                            .flatMap(value -> Word.split(value.text()).stream().map(Word::text))
                            .collect(Collectors.toSet()))
                    .map(own -> words.stream().filter(own::contains).count())
                    .toList();
            long most = held.stream().max(Long::compare).orElse(0L);
            boolean isEnough = most >= (words.size() > 4 ? 2 : 1);

            Results results = search(churn.snapshot()).words(String.join(" ", words), BEST.withTypos(false));

            assertThat(ids(results))
                    .as("%s", words)
                    .hasSameElementsAs(IntStream.range(0, documents.size())
                            .filter(doc -> isEnough && held.get(doc) == most)
                            .mapToObj(doc -> documents.get(doc).id())
                            .toList());
            assertThat(results.missingWords()).isEqualTo(isEnough ? words.size() - most : 0);
        }
    }

    /** Three documents agree on a spelling, so it takes five to doubt it. */
    @Test
    void aRareChunkIsMendedToOneThatEnoughDocumentsHave() {
        String typed = "garden-gnone";
        Snapshot empty = Snapshot.empty(IndexSettings.DEFAULT);
        Snapshot synonyms =
                Snapshot.empty(IndexSettings.DEFAULT.withSynonyms(List.of(List.of("garden gnome", "dwarf"))));

        assertThat(totalOf(typed, empty, Map.of(typed, 3, "garden gnome", 4))).isEqualTo(3);
        assertThat(totalOf(typed, empty, Map.of(typed, 3, "garden gnome", 5))).isEqualTo(8);
        assertThat(totalOf(typed, empty, Map.of(typed + " garden gnome", 3, "garden gnome", 2)))
                .isEqualTo(5);
        assertThat(totalOf(typed, synonyms, Map.of(typed, 3, "gnome", 5, "dwarf", 5)))
                .isEqualTo(8);
    }

    private static int totalOf(String text, Snapshot empty, Map<String, Integer> copies) {
        List<Document> documents = new ArrayList<>();
        copies.forEach((content, count) ->
                IntStream.range(0, count).forEach(i -> documents.add(Json.document(content + i, "content", content))));
        return search(empty.with(documents)).words(text, BEST).total();
    }

    /** Every look-up asks the census, so its questions measure the work without a clock. */
    @Duel
    void aLongerQueryIsForgivenNoMore(Dice dice) {
        Churn churn = churn(dice, 600);
        dice.list(12, 12, () -> churn).forEach(Churn::step);
        int words = 2_000;
        String text = String.join(" ", dice.list(words, words, () -> word(dice) + dice.text("sx", 1, 2)));
        List<String> walks = new ArrayList<>();
        int[] counts = {0};
        Census census = new Census() {
            @Override
            public int documents(Snapshot snapshot) {
                return snapshot.documentCount();
            }

            @Override
            public long count(Supplier<String> name, long likely, LongSupplier own) {
                counts[0]++;
                return own.getAsLong();
            }

            @Override
            public List<Keyword> words(Supplier<String> name, Supplier<List<Keyword>> own) {
                walks.add(name.get());
                return own.get();
            }
        };

        new Search(churn.snapshot(), census).words(text, BEST);

        assertThat(walks.stream().filter(name -> !name.startsWith("the word"))).hasSizeBetween(24, 400);
        assertThat(counts[0]).isLessThan(3 * words);
    }

    private static Churn churn(Dice dice, int ids) {
        Churn churn = new Churn(
                dice,
                ids,
                id -> Json.document(
                        id, "title", words(dice, 0, 3), "content", words(dice, 0, 7), "sales", dice.nextInt(8)));
        churn.configure(IndexSettings.DEFAULT
                .withFields(Map.of("title", 3.0, "content", 1.0))
                .withLanguage(dice.pick(Arrays.asList(null, Language.ENGLISH, Language.GERMAN)))
                .withPopularity(dice.nextBoolean() ? "sales" : null));
        return churn;
    }

    private static void stepNowAndThen(Churn churn, int round) {
        if (round % 5 == 0) {
            churn.step();
        }
    }

    private static String word(Dice dice) {
        return String.join("", dice.list(1, 3, () -> dice.pickSkewed(SYLLABLES)));
    }

    private static String words(Dice dice, int min, int max) {
        return String.join("", dice.list(min, max, () -> word(dice) + dice.pick(List.of(" ", " ", " ", "-", "'"))));
    }

    private static String query(Dice dice) {
        StringBuilder text = new StringBuilder(words(dice, 1, 4).strip());
        if (dice.nextInt(3) == 0) {
            text.insert(dice.nextInt(1, text.length() + 1), dice.pick(List.of("x", " ", "s")));
        }
        return text + dice.pick(List.of("", "", "", " zzz", " -" + word(dice), " \"" + words(dice, 1, 2) + "\""));
    }

    private static Search search(Snapshot snapshot) {
        return new Search(snapshot).page(0, EVERY_HIT);
    }

    private static int sales(Hit hit) {
        return Json.read(hit.document().json()).get("sales").asInt();
    }

    private static List<String> ids(Results results) {
        return results.hits().stream().map(Hit::id).toList();
    }

    private static List<String> ranking(List<Hit> hits) {
        return hits.stream().map(hit -> hit.id() + " " + hit.score()).toList();
    }

    private static String reading(Results results) {
        return results.didYouMean() + " " + results.missingWords() + " " + results.corrections();
    }
}
