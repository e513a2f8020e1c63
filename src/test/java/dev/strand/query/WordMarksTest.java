package dev.strand.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.index.column.FieldType;
import dev.strand.query.words.WordOptions;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Highlighting skips most words, and reads most values from the segment. The twins read all of the JSON. */
class WordMarksTest {

    private static final List<String> WORDS =
            List.of("ab", "Ab", "abab", "bab", "b", "ba", "a1", "жук", "ужук", "abcdefghijklmnop", "abcdefghijklmn");
    private static final List<String> GAPS = List.of(" ", " ", ", ", "-", "\"", "\n", " — ", "«");
    private static final String LETTER = "[\\p{L}\\p{N}]";

    @Duel
    void marksEachWordThatARegularExpressionFinds(Dice dice) {
        Snapshot snapshot = index(IndexSettings.DEFAULT, dice);
        int marks = 0;
        for (int query = 0; query < 60; query++) {
            List<String> words = dice.list(1, 3, () -> dice.pick(WORDS) + dice.pick(List.of("", "", "*")));
            Pattern naive = Pattern.compile(words.stream()
                    .map(word -> word.replace("*", LETTER + "*"))
                    .collect(joining("|", "(?iu)(?<!" + LETTER + ")(", ")(?!" + LETTER + ")")));
            Results results = new Search(snapshot)
                    .page(0, 40)
                    .words(String.join(" ", words), WordOptions.DEFAULT.withTypos(false));

            for (Hit hit : results.hits()) {
                List<FieldSpan> expected = new ArrayList<>();
                snapshot.settings().forEachSearched(hit.document().json(), value -> {
                    for (Matcher found = naive.matcher(value.text()); found.find(); ) {
                        expected.add(new FieldSpan(value.path(), found.start(), found.end()));
                    }
                });
                assertThat(results.highlight(hit, OffsetUnit.UTF16, false).matches())
                        .as("%s in %s", words, hit.document().json())
                        .isEqualTo(expected);
                marks += expected.size();
            }
        }
        assertThat(marks).isGreaterThan(1_000);
    }

    @Duel
    void aHitHasTheValuesOfItsJson(Dice dice) {
        IndexSettings settings = IndexSettings.DEFAULT.withTypes(Map.of("page", FieldType.HTML));

        for (Hit hit :
                new Search(index(settings, dice)).page(0, 1_000).everything().hits()) {
            List<String> expected = new ArrayList<>();
            List<String> values = new ArrayList<>();
            settings.forEachSearched(hit.document().json(), value -> expected.add(described(value)));
            hit.forEachSearched(settings, value -> values.add(described(value)));
            assertThat(values).isEqualTo(expected);
        }
    }

    private static String described(FieldValue value) {
        return String.join("|", value.field(), value.path(), value.text(), value.sentText());
    }

    private static Snapshot index(IndexSettings settings, Dice dice) {
        return Snapshot.empty(settings)
                .with(IntStream.range(0, 400).mapToObj(id -> document(id, dice)).toList());
    }

    private static Document document(int id, Dice dice) {
        Object other = dice.pick(List.of(
                text(dice),
                "",
                17.5,
                true,
                List.of(text(dice)),
                Json.object("inner", text(dice)),
                List.of(Json.object("inner", text(dice)))));
        return dice.nextInt(8) == 0
                ? Json.document("" + id, "page", "<i>" + text(dice) + "</i>", "x.inner", text(dice), "x", other)
                : Json.document("" + id, "x", other, "text", text(dice));
    }

    /** Most are all ASCII. */
    private static String text(Dice dice) {
        boolean isAscii = dice.nextInt(4) > 0;
        return String.join(
                "",
                dice.list(0, 14, () -> dice.pick(WORDS) + dice.pick(GAPS)).stream()
                        .filter(piece -> !isAscii || piece.chars().allMatch(unit -> unit < 0x80))
                        .toList());
    }
}
