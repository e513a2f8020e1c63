package dev.strand.query.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Language;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.index.IndexSettings;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.problem.Deadline;
import dev.strand.query.match.Mark;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The twin is the {@link WordQuery} of the same text. */
class PlainQueryTest {

    private static final List<String> WRITTEN = List.of(
            "run", "the", "cafe", "café", "runs", "fox", "très", "de", "мой", "foxes", "7", "a1", "mangée", "c++", "tv",
            "東", "Red", "red", "wi", "fi", "wifi", "mange");
    private static final List<String> TYPED = List.of(
            "run",
            "fox",
            "cafe",
            "tres",
            "runs",
            "мои",
            "red",
            "7",
            "the",
            "de",
            "a1",
            "mangee",
            "c",
            "tv",
            "wi",
            "fi",
            "foxs",
            "unknown",
            "Red",
            "café",
            "東",
            "\"run fox\"",
            "-fox",
            "run*",
            "");
    private static final List<IndexSettings> SETTINGS = List.of(
            IndexSettings.DEFAULT,
            IndexSettings.DEFAULT.withStopWords(List.of("de")),
            IndexSettings.DEFAULT.withLanguage(Language.ENGLISH),
            IndexSettings.DEFAULT.withLanguage(Language.FRENCH),
            IndexSettings.DEFAULT.withSynonyms(List.of(List.of("tv", "fox"), List.of("wi fi", "red"))),
            IndexSettings.DEFAULT.withPopularity("sold"));

    @Duel
    void itFindsRanksAndMarksAsTheLongWayDoes(Dice dice) {
        int plain = 0;
        for (IndexSettings settings : SETTINGS) {
            Snapshot snapshot = snapshot(dice, settings);
            for (int round = 0; round < 150; round++) {
                String text = String.join(" ", dice.list(1, 4, () -> dice.pickSkewed(TYPED)));
                WordOptions options = WordOptions.DEFAULT
                        .with(dice.pickSkewed(List.of(WordOptions.Match.values())))
                        .with(dice.pick(List.of(WordOptions.Syntax.values())))
                        .withPrefix(dice.nextInt(10) == 0)
                        .withTypos(dice.nextBoolean());
                FieldNames fields = dice.nextInt(4) == 0 ? FieldNames.of(List.of("content")) : null;
                Supplier<WordSearch> quick = () ->
                        WordSearch.of(text, options, fields, snapshot, Census.OF_THE_SNAPSHOT, WordQuery.Bounds.NONE);
                Supplier<WordSearch> twin = () ->
                        new WordQuery(text, options, fields, snapshot, Census.OF_THE_SNAPSHOT, WordQuery.Bounds.NONE);
                if (quick.get() instanceof PlainQuery) {
                    plain++;
                    int offset = dice.pick(List.of(0, 0, 3));
                    assertThat(answers(quick, offset))
                            .as("%s, %s, %s", text, options, settings.analysisKey())
                            .isEqualTo(answers(twin, offset));
                }
            }
        }
        assertThat(plain).isGreaterThan(30);
    }

    /** Ranking takes a query's matches apart, so each answer is of a new one. */
    private static List<Object> answers(Supplier<WordSearch> queries, int offset) {
        WordSearch query = queries.get();
        int total = query.takeMatches().total();
        List<Object> answers = new ArrayList<>(
                List.of(total, query.understanding(), query.relevance().of(0.5f)));
        if (total > offset) {
            List<SegmentHit> page = query.best(queries.get().takeMatches(), offset, Math.min(10, total - offset));
            answers.add(page);
            answers.add(query.bestWithTies(queries.get().takeMatches(), 1));
            answers.add(query.scored(queries.get().takeMatches()).stream()
                    .sorted(Comparator.comparing(SegmentHit::id))
                    .toList());
            for (SegmentHit hit : page) {
                List<Mark> marks = new ArrayList<>();
                query.finder().find("content", hit.document().json(), Deadline.NEVER, marks::add);
                answers.add(List.of(query.preferencesMetBy(hit), marks));
            }
        }
        return answers;
    }

    /** In two segments, of which the first has lost some documents. */
    private static Snapshot snapshot(Dice dice, IndexSettings settings) {
        List<Document> documents = IntStream.range(0, dice.pick(List.of(30, 400)))
                .mapToObj(id -> Json.document(
                        "" + id, "title", words(dice, 3), "content", words(dice, 6), "sold", dice.nextInt(50)))
                .toList();
        int half = documents.size() / 2;
        return Snapshot.empty(settings)
                .with(documents.subList(0, half))
                .with(documents.subList(half, documents.size()))
                .without(dice.list(0, 5, () -> "" + dice.nextInt(half)));
    }

    private static String words(Dice dice, int most) {
        return String.join(" ", dice.list(0, most, () -> dice.pickSkewed(WRITTEN)));
    }
}
