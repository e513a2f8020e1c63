package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Folding;
import dev.strand.analysis.Language;
import dev.strand.document.Document;
import dev.strand.index.Corpus;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.query.filter.FilterText;
import dev.strand.query.view.IndexView;
import dev.strand.query.view.Showcase;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import dev.strand.testing.Questions;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each narrowing or reordering of a search duels the plain search that it stands for. */
class ScopeTest {

    private static final SearchSpec.Listing ALL = SearchSpec.Listing.page(0, 1_000);

    @Duel
    void aTenantFindsWhatAnIndexOfItsOwnWould(Dice dice) {
        Questions questions = new Questions(dice);
        Language language = dice.nextBoolean() ? Language.ENGLISH : null;
        // A tenant's mended words are folded, and the English stemmer takes "strasse" for another word than "straße".
        UnaryOperator<String> spelt = json -> language == null ? json : json.replaceAll("ß|\\\\u00DF", "ss");
        List<Document> documents = IntStream.range(0, 300)
                .mapToObj(n -> Document.of(
                        "" + n,
                        spelt.apply(questions.document("" + n))
                                .replaceFirst("\\{", "{\"owned\":" + (dice.nextInt(8) == 0) + ",")))
                .toList();
        Snapshot empty = Snapshot.empty(IndexSettings.DEFAULT.withLanguage(language));
        IndexView shared = viewOf(empty.with(documents.subList(0, 200)).with(documents.subList(200, 300)));
        IndexView own = viewOf(empty.with(documents.stream()
                .filter(each -> each.json().contains("\"owned\":true"))
                .toList()));
        for (List<Object> request : dice.list(600, 600, questions::request)) {
            if (request.get(0).equals("/search")) {
                String text =
                        (String) Json.object(request.subList(1, request.size()).toArray())
                                .get("q");
                SearchSpec spec = SearchSpec.of(text, optionsBy(dice), ALL);

                assertThat(outcome(shared.search(spec.with(spec.scope().seeing(FilterText.of("owned = true"))))))
                        .as(spec::toString)
                        .isEqualTo(outcome(own.search(spec)));
            }
        }
    }

    @Duel
    void aThresholdAndNearTiesKeepToAllHitsInOrder(Dice dice) {
        Corpus corpus = new Corpus(dice);
        List<Document> documents = IntStream.range(0, 900)
                .mapToObj(n -> Json.document("" + n, "text", corpus.words(1, 30), "level", n % 7))
                .toList();
        Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT.withOrder(List.of("_score", "level:desc")))
                .with(documents.subList(0, 500))
                .with(documents.subList(500, 900));
        for (int round = 0; round < 60; round++) {
            SearchSpec spec = SearchSpec.of(corpus.words(1, 3), optionsBy(dice), ALL);
            Results all = viewOf(snapshot).search(spec);
            float least = dice.nextFloat(0.75f, 1);
            float top = all.hits().isEmpty() ? 0 : all.hits().get(0).score();
            float near = all.relevance().nearness(top);
            Comparator<Hit> order = Comparator.<Hit>comparingInt(hit -> (int) ((top - hit.score()) / near))
                    .thenComparingInt(hit -> -(Integer.parseInt(hit.id()) % 7))
                    .thenComparingDouble(hit -> -hit.score())
                    .thenComparingInt(hit -> Integer.parseInt(hit.id()));
            int offset = dice.nextInt(20);

            assertThat(all.hits().stream().map(hit -> -all.relevance().of(hit.score())))
                    .isSorted()
                    .allMatch(negated -> negated >= -1 && negated < 0);
            assertThat(viewOf(snapshot)
                            .search(spec.with(new SearchSpec.Scope(List.of(), FilterText.NONE, FilterText.NONE, least)))
                            .hits())
                    .isEqualTo(all.hits().stream()
                            .filter(hit -> all.relevance().of(hit.score()) >= least)
                            .toList());
            assertThat(new Showcase(viewOf(snapshot), WordQuery.Bounds.NONE.nesting())
                            .search(spec.with(SearchSpec.Listing.page(offset, 10)))
                            .hits())
                    .isEqualTo(all.hits().stream()
                            .sorted(order)
                            .skip(offset)
                            .limit(10)
                            .toList());
        }
    }

    private static WordOptions optionsBy(Dice dice) {
        return WordOptions.DEFAULT
                .with(dice.pick(List.of(WordOptions.Match.values())))
                .withPrefix(dice.nextBoolean());
    }

    private static IndexView viewOf(Snapshot snapshot) {
        return new SnapshotView(snapshot, WordQuery.Bounds.NONE);
    }

    /** A tenant's corrections are spelt without accents. */
    private static List<Object> outcome(Results results) {
        return List.of(
                results.hits().stream().map(Hit::id).sorted().toList(),
                results.missingWords(),
                results.corrections().stream()
                        .map(each -> new String(Folding.fold(each.to()).bytes(), StandardCharsets.UTF_8))
                        .collect(Collectors.toSet()));
    }
}
