package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.NaiveIndex;
import dev.strand.index.Snapshot;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.WordOptions;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What only a large segment does: lists of matches, look-ups in packed postings, kept unions and early stops. */
class ShortcutsTest {

    private static final int DOCUMENTS = 24_000;
    private static final List<String> WORDS = IntStream.range(0, 2_000)
            .mapToObj(n -> "w" + Integer.toString(n, 4))
            .toList();

    @Duel
    void rareAndCommonWordsMeetAsInANaiveIndex(Dice dice) {
        IndexSettings settings = IndexSettings.DEFAULT.withFields(Map.of("a", 1.0, "b", 1.0));
        NaiveIndex twin = new NaiveIndex();
        twin.configure(settings);
        List<Document> documents = IntStream.range(0, DOCUMENTS)
                .mapToObj(id -> Json.document("" + id, "a", words(dice, 8), "b", words(dice, 2)))
                .toList();
        documents.forEach(twin::put);
        Snapshot snapshot = Snapshot.empty(settings).with(documents);
        for (int query = 0; query < 12; query++) {
            List<String> fields = dice.pick(List.of(List.of(), List.of("a"), List.of("b")));
            Predicate<String> searched = field -> fields.isEmpty() || fields.contains(field);
            String rare = dice.pick(WORDS.subList(100, 2_000));
            String common = dice.pickSkewed(WORDS.subList(0, 100));
            Map<String, Double> expected = new HashMap<>(twin.scores(rare, searched));
            Map<String, Double> others = twin.scores(common, searched);
            expected.keySet().retainAll(others.keySet());
            Search search = new Search(snapshot).within(fields).page(0, DOCUMENTS);

            Results results = search.words(rare + " " + common, WordOptions.DEFAULT.withTypos(false));

            assertThat(results.hits().stream().map(Hit::id)).hasSameElementsAs(expected.keySet());
            results.hits()
                    .forEach(hit -> assertThat((double) hit.score())
                            .isCloseTo(expected.get(hit.id()) + others.get(hit.id()), withinPercentage(0.001)));
            assertPrefixFindsItsWords(search, common, documents, fields);
        }
    }

    /** A page as long as the index has no favourites, and prunes nothing. */
    @Duel
    void anUnfinishedWordIsFoundAfterAnotherAndRankedAsInTheWholeOrder(Dice dice) {
        List<String> texts = IntStream.range(0, DOCUMENTS / 3)
                .mapToObj(id -> words(dice, 12))
                .toList();
        Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT)
                .with(IntStream.range(0, texts.size())
                        .mapToObj(id -> Json.document("" + id, "text", texts.get(id)))
                        .toList());
        for (int query = 0; query < 40; query++) {
            String before = dice.pickSkewed(WORDS);
            String prefix = dice.pickSkewed(WORDS.subList(0, 100));
            Search whole = new Search(snapshot).page(0, DOCUMENTS);
            assertThat(whole.words(before + "-" + prefix + "*", WordOptions.DEFAULT.withTypos(false))
                            .total())
                    .isEqualTo(texts.stream()
                            .filter(text -> (" " + text).contains(" " + before + " " + prefix))
                            .count());
            String text = dice.pick(List.of("", before + " ", before + "-")) + prefix + "*";
            WordOptions options = WordOptions.DEFAULT.with(dice.pick(List.of(WordOptions.Match.values())));

            assertThat(scored(new Search(snapshot).words(text, options)))
                    .as(text)
                    .isEqualTo(scored(whole.words(text, options)).stream()
                            .limit(10)
                            .toList());
        }
    }

    /** Headings, popularity and other words leave most matches no chance, whose endings are then not added up. */
    @Duel
    void anUnfinishedWordInACatalogueIsRankedAsInTheWholeOrder(Dice dice) {
        Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT
                .withFields(Map.of("name", 3.0, "text", 1.0))
                .withPopularity(dice.pick(Arrays.asList("sales", "sales", null))));
        for (String batch : List.of("a", "b")) {
            snapshot = snapshot.with(IntStream.range(0, DOCUMENTS / 4)
                    .mapToObj(id -> Json.document(
                            batch + id, "name", words(dice, 3), "text", words(dice, 8), "sales", sales(dice)))
                    .toList());
        }
        for (int query = 0; query < 50; query++) {
            String before = dice.pick(List.of("", "", "w0 ", "w1 ", "w0-"));
            String text = before + dice.pick(List.of("w", dice.pickSkewed(WORDS.subList(0, 40))));
            WordOptions options = WordOptions.DEFAULT
                    .with(dice.pick(List.of(WordOptions.Match.values())))
                    .withPrefix(true);
            Search search = new Search(snapshot).filter(dice.pick(List.of("", "sales < 50")));
            int limit = dice.pick(List.of(1, 10, 70));

            assertThat(scored(search.page(0, limit).words(text, options)))
                    .as("%s with %s", text, options)
                    .isEqualTo(scored(search.page(0, DOCUMENTS).words(text, options)).stream()
                            .limit(limit)
                            .toList());
        }
    }

    @Duel
    void commonAndRareValuesAreCountedAsOneByOne(Dice dice) {
        List<String> kinds = WORDS.subList(0, dice.pick(List.of(3, 60, 600)));
        List<String> values = dice.list(DOCUMENTS, DOCUMENTS, () -> dice.nextInt(9) == 0 ? "" : dice.pickSkewed(kinds));
        List<Integer> numbers = dice.list(DOCUMENTS, DOCUMENTS, () -> dice.nextInt(1_000));
        Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT)
                .with(IntStream.range(0, DOCUMENTS)
                        .mapToObj(id -> Json.document(
                                "" + id, id % 7 == 0 ? "other" : "kind", values.get(id), "n", numbers.get(id)))
                        .toList());
        for (int below : List.of(1, 4, 15, 60, 250, 1_000)) {
            Map<String, Integer> expected = new HashMap<>();
            IntStream.range(0, DOCUMENTS)
                    .filter(id -> id % 7 != 0
                            && numbers.get(id) < below
                            && !values.get(id).isEmpty())
                    .forEach(id -> expected.merge(values.get(id), 1, Integer::sum));

            Results results = new Search(snapshot)
                    .filter("n < " + below)
                    .facets(List.of("kind"), kinds.size())
                    .everything();

            assertThat(results.facets().get("kind").stream()
                            .collect(Collectors.toMap(ValueCount::value, ValueCount::count)))
                    .isEqualTo(expected);
        }
    }

    /** A whole order has no early stop. */
    @Duel
    void aSortThatStopsEarlyGivesThatPartOfTheWholeOrder(Dice dice) {
        List<Object> values = List.of(1, "1.0", 2, 30, "", "blue", "BLUE", "red", List.of(2, "red"), List.of());
        Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT)
                .with(IntStream.range(0, DOCUMENTS / 4)
                        .mapToObj(id -> Json.document(
                                "" + id, "few", dice.pick(values), "many", dice.nextInt(2_000), "n", dice.nextInt(100)))
                        .toList());
        for (int query = 0; query < 30; query++) {
            Search search = new Search(snapshot)
                    .filter("n < " + dice.nextInt(1, 101))
                    .sort(dice.list(1, 2, () -> dice.pick(List.of("few", "many")) + dice.pick(List.of("", ":desc"))));
            int offset = dice.pick(List.of(0, 0, 25));

            assertThat(ids(search.page(offset, 10).everything()))
                    .isEqualTo(ids(search.page(0, DOCUMENTS).everything()).stream()
                            .skip(offset)
                            .limit(10)
                            .toList());
        }
    }

    /** The second time, a kept union answers. */
    private static void assertPrefixFindsItsWords(
            Search search, String prefix, List<Document> documents, List<String> fields) {
        long expected = documents.stream()
                .filter(document -> Json.values(document.json()).stream()
                        .anyMatch(value -> (fields.isEmpty() || fields.contains(value.field()))
                                && (" " + value.text()).contains(" " + prefix)))
                .count();
        for (int time = 0; time < 2; time++) {
            assertThat(search.page(0, 1)
                            .words(prefix + "*", WordOptions.DEFAULT)
                            .total())
                    .isEqualTo(expected);
        }
    }

    private static String words(Dice dice, int most) {
        return String.join(" ", dice.list(1, most, () -> dice.pickSkewed(WORDS)));
    }

    /** Many tie at none, and a few have far more than the rest. */
    private static int sales(Dice dice) {
        return 2_000 / dice.nextInt(1, 4_000);
    }

    private static List<String> scored(Results results) {
        return results.hits().stream().map(hit -> hit.id() + " " + hit.score()).toList();
    }

    private static List<String> ids(Results results) {
        return results.hits().stream().map(Hit::id).toList();
    }
}
