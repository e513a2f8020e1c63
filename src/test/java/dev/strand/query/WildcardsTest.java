package dev.strand.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Folding;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import dev.strand.index.Churn;
import dev.strand.index.Hit;
import dev.strand.query.words.WordOptions;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Stars in words, and {@code CONTAINS}. The twin asks each word, or each value, of each document. */
class WildcardsTest {

    @Duel
    void agreeWithReadingEveryDocument(Dice dice) {
        List<String> letters = List.of("a", "b", "É", "1", "t", "ß", "r");
        Churn churn = new Churn(
                dice,
                600,
                id -> Json.document(
                        id,
                        "text",
                        String.join(" ", dice.list(0, 4, () -> dice.text(letters, 1, 9))),
                        "other",
                        dice.pick(List.of(
                                true,
                                11.1,
                                Map.of("text", dice.text(letters, 1, 9)),
                                dice.list(0, 2, () -> dice.text(letters, 0, 9))))));
        for (int step = 0; step < 150; step++) {
            churn.step();
            String part = dice.text(letters, 1, 4);
            String folded = fold(part);
            String next = dice.text(letters, 1, 1);
            String field = dice.pick(List.of("text", "other"));
            Search search = new Search(churn.snapshot()).page(0, 1_000).within(List.of("text"));

            compare(churn, search.words("*" + part + "*", WordOptions.DEFAULT), "text", text -> text.contains(folded));
            compare(
                    churn,
                    search.words("*" + part, WordOptions.DEFAULT),
                    "text",
                    text -> (text + " ").contains(folded + " "));
            compare(
                    churn,
                    search.words("*" + part + "/" + next + "*", WordOptions.DEFAULT),
                    "text",
                    text -> text.contains(folded + " " + fold(next)));
            compare(
                    churn,
                    search.filter(field + " CONTAINS \"" + part + "\"").everything(),
                    field,
                    text -> text.contains(folded));
            List<String> fields = dice.list(2, 4, () -> dice.pick(List.of("text", "other", "other.text", "absent")));
            String inAny = String.join(
                    " OR ",
                    fields.stream()
                            .map(each -> each + " CONTAINS \"" + part + "\"")
                            .toList());
            compare(
                    churn,
                    search.filter(inAny + " OR text CONTAINS abab").everything(),
                    value -> (fields.contains(value.field())
                                    && fold(value.text()).contains(folded))
                            || (value.field().equals("text") && value.text().contains("abab")));
        }
    }

    private static void compare(Churn churn, Results results, String field, Predicate<String> test) {
        compare(churn, results, value -> value.field().equals(field) && test.test(fold(value.text())));
    }

    private static void compare(Churn churn, Results results, Predicate<FieldValue> test) {
        assertThat(results.hits().stream().map(Hit::id))
                .containsExactlyInAnyOrderElementsOf(churn.twin().documents().stream()
                        .filter(document ->
                                Json.values(document.json()).stream().anyMatch(test))
                        .map(Document::id)
                        .toList());
    }

    private static String fold(String text) {
        return new String(Folding.fold(text).bytes(), UTF_8);
    }
}
