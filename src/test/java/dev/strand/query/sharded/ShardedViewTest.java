package dev.strand.query.sharded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Folding;
import dev.strand.analysis.Language;
import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.index.Inventory;
import dev.strand.index.Snapshot;
import dev.strand.problem.Refusal;
import dev.strand.query.Aggregates;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.FilterText;
import dev.strand.query.suggest.Autocomplete;
import dev.strand.query.view.IndexView;
import dev.strand.query.view.Showcase;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.Keyword;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import dev.strand.testing.LocalShards;
import dev.strand.testing.Questions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The twin is the same documents in one snapshot. */
class ShardedViewTest {

    private static final List<List<Object>> NARROWINGS = List.of(
            List.of(),
            List.of(),
            List.of(),
            List.of("visible", "tag EXISTS"),
            List.of("visible", "NOT tag > 5"),
            List.of("least", 0.9f, "byValue", "tag"));

    @Duel
    void shardsAnswerExactlyAsOneSnapshotDoes(Dice dice) {
        Questions questions = new Questions(dice);
        for (IndexSettings settings : List.of(
                IndexSettings.DEFAULT,
                IndexSettings.DEFAULT.withOrder(List.of("_score", "tag:desc")),
                IndexSettings.DEFAULT.withLanguage(Language.GERMAN).withPopularity("tag"),
                IndexSettings.DEFAULT
                        .withLanguage(Language.ENGLISH)
                        .withSynonyms(List.of(List.of("tv", "television"), List.of("water pump", "gasket"))))) {
            compare(dice, questions, settings);
        }
    }

    private static void compare(Dice dice, Questions questions, IndexSettings settings) {
        Snapshot whole = Snapshot.empty(settings);
        List<Snapshot> shards = new ArrayList<>(Collections.nCopies(dice.nextInt(2, 7), whole));
        long seq = 1;
        for (int round = 0; round < 5; round++) {
            List<Document> batch = new ArrayList<>();
            for (String id : dice.list(1, 200, questions::id)) {
                batch.add(new Document(id, questions.document(id).getBytes(UTF_8), seq++));
            }
            List<String> deleted = dice.list(0, 40, questions::id);
            whole = whole.with(batch).without(deleted);
            for (int i = 0; i < shards.size(); i++) {
                int shard = i;
                shards.set(
                        i,
                        shards.get(i)
                                .with(batch.stream()
                                        .filter(document ->
                                                Math.floorMod(document.id().hashCode(), shards.size()) == shard)
                                        .toList())
                                .without(deleted));
            }

            IndexView one = new SnapshotView(whole, WordQuery.Bounds.NONE);
            int together = round == 0 ? shards.size() : dice.nextInt(1, shards.size() + 1);
            IndexView many = new ShardedView(new LocalShards(shards, together), settings, WordQuery.Bounds.NONE);
            for (List<Object> asked : dice.list(120, 120, questions::request)) {
                List<Object> request = new ArrayList<>(asked);
                request.addAll(dice.pick(NARROWINGS));
                assertThat(answer(many, request)).as(request::toString).isEqualTo(answer(one, request));
            }
            assertThat(many.inventory()).isEqualTo(one.inventory()).isEqualTo(Inventory.of(one.documents()));
            assertThat(list(many.documents(), Document::json)).isEqualTo(list(one.documents(), Document::json));
            assertThat(list(many.vocabulary().completions(new byte[0]), ShardedViewTest::show))
                    .isEqualTo(list(one.vocabulary().completions(new byte[0]), ShardedViewTest::show));
        }
    }

    /** Long values make for short pages, so each facet takes many rounds. */
    @Duel
    void aFacetOfManyValuesIsExactOverItsPages(Dice dice) {
        List<Document> documents = LongStream.rangeClosed(1, 1_500)
                .mapToObj(seq -> new Document(
                        "" + seq,
                        Json.write(Map.of("tag", dice.text("abB", 7, 10) + "-".repeat(4_000)))
                                .getBytes(UTF_8),
                        seq))
                .toList();
        Snapshot empty = Snapshot.empty(IndexSettings.DEFAULT);
        List<Snapshot> shards =
                List.of(empty.with(documents.subList(0, 1_000)), empty.with(documents.subList(1_000, 1_500)));
        SearchSpec spec = new SearchSpec(
                "",
                SearchSpec.Mode.WORDS,
                WordOptions.DEFAULT,
                new SearchSpec.Scope(List.of(), ""),
                new SearchSpec.Listing(0, 0, List.of(), List.of("tag"), dice.nextInt(1, 400)));

        assertThat(new ShardedView(new LocalShards(shards), IndexSettings.DEFAULT, WordQuery.Bounds.NONE)
                        .search(spec)
                        .facets())
                .isEqualTo(new SnapshotView(empty.with(documents), WordQuery.Bounds.NONE)
                        .search(spec)
                        .facets());
    }

    @Test
    void anExportGoesOnOverManyRounds() {
        List<Document> documents = LongStream.rangeClosed(1, 90)
                .mapToObj(seq -> new Document(
                        "" + seq, Json.write(Map.of("text", "x".repeat(20_000))).getBytes(UTF_8), seq))
                .toList();
        List<Snapshot> shards = IntStream.range(0, 3)
                .mapToObj(shard -> Snapshot.empty(IndexSettings.DEFAULT)
                        .with(documents.stream()
                                .filter(document -> document.seq() % 7 % 3 == shard)
                                .toList()))
                .toList();

        assertThat(list(
                        new ShardedView(new LocalShards(shards), IndexSettings.DEFAULT, WordQuery.Bounds.NONE)
                                .documents(),
                        Document::id))
                .isEqualTo(documents.stream().map(Document::id).toList());
    }

    private static Object answer(IndexView view, List<Object> request) {
        String route = (String) request.get(0);
        Map<String, Object> given =
                Json.object(request.subList(1, request.size()).toArray());
        String prefix = given.getOrDefault("prefix", "").toString();
        Autocomplete autocomplete = new Autocomplete(view.vocabulary(), 12);
        return switch (route) {
            case "/search" -> search(view, given);
            case "/terms" -> list(view.wordsUnder(Folding.fold(prefix).bytes()).byOccurrences(), ShardedViewTest::show);
            case "/autocomplete" ->
                given.getOrDefault("field", "").equals("")
                        ? autocomplete.words(prefix)
                        : autocomplete.values((String) given.get("field"), prefix);
            default ->
                list(
                        view.lookUp(List.of(
                                        route.substring(route.lastIndexOf('/') + 1)
                                                .getBytes(UTF_8),
                                        new byte[0],
                                        new byte[0]))
                                .iterator(),
                        found -> show(found.word()) + found.prefixOccurrences());
        };
    }

    private static Object search(IndexView view, Map<String, Object> given) {
        SearchSpec spec = new SearchSpec(
                (String) given.get("q"),
                SearchSpec.Mode.valueOf(
                        given.getOrDefault("mode", "words").toString().toUpperCase(Locale.ROOT)),
                WordOptions.DEFAULT
                        .with(WordOptions.Match.valueOf(
                                given.getOrDefault("match", "all").toString().toUpperCase(Locale.ROOT)))
                        .withPrefix(Boolean.TRUE.equals(given.get("prefix"))),
                new SearchSpec.Scope(
                        names(given, "fields"),
                        FilterText.of((String) given.getOrDefault("filter", "")),
                        FilterText.of((String) given.getOrDefault("visible", "")),
                        (Float) given.getOrDefault("least", 0f)),
                new SearchSpec.Listing(
                        (Integer) given.get("offset"),
                        Integer.parseInt((String) given.getOrDefault("limit", "10")),
                        names(given, "sort"),
                        Stream.of("facets", "multiFacets")
                                .flatMap(name -> names(given, name).stream())
                                .distinct()
                                .toList(),
                        5,
                        new Aggregates(
                                names(given, "multiFacets"),
                                names(given, "byValue"),
                                "",
                                names(given, "stats"),
                                (String) given.get("distinct"))));
        try {
            Results results = new Showcase(view, WordQuery.Bounds.NONE.nesting()).search(spec);
            return List.of(
                    results.total(),
                    results.occurrences(),
                    results.corrections(),
                    results.didYouMean() + " " + results.missingWords(),
                    results.facets(),
                    results.fieldCheck().missing(),
                    list(
                            results.hits().iterator(),
                            hit -> hit.id() + " " + hit.score() + " "
                                    + results.relevance().of(hit.score())
                                    + results.highlight(hit, OffsetUnit.UTF16, true)
                                            .snippets()));
        } catch (Refusal refusal) {
            return refusal.detail();
        }
    }

    private static List<String> names(Map<String, Object> given, String name) {
        return given.containsKey(name) ? List.of(((String) given.get(name)).split(",")) : List.of();
    }

    private static String show(Keyword word) {
        return word.folded() + " " + word.text() + " " + word.documents() + " " + word.occurrences();
    }

    private static <T> List<String> list(Iterator<T> items, Function<T, String> shown) {
        List<String> list = new ArrayList<>();
        items.forEachRemaining(item -> list.add(shown.apply(item)));
        return list;
    }
}
