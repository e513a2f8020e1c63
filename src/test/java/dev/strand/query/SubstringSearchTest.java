package dev.strand.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.OffsetUnit;
import dev.strand.index.Churn;
import dev.strand.index.Hit;
import dev.strand.index.LiveSegment;
import dev.strand.query.match.Needle;
import dev.strand.query.match.Span;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SubstringSearchTest {

    @Duel
    void freshAndSealedSegmentsAgreeWithReadingEveryDocument(Dice dice) {
        List<String> pieces = dice.nextBoolean() ? Dice.TRICKY : Dice.TRICKY.subList(0, 16);
        Churn churn = new Churn(
                dice,
                150,
                id -> Json.document(
                        id, "text", dice.text(pieces, 0, 25), "tags", dice.list(0, 3, () -> dice.text(pieces, 0, 3))));
        Set<Boolean> sealedOrNot = new HashSet<>();
        for (int step = 0; step < 600; step++) {
            churn.step();
            churn.snapshot().segments().stream()
                    .map(LiveSegment::substrings)
                    .forEach(array -> sealedOrNot.add(array != null));
            Needle needle = new Needle(dice.text(pieces, 1, 3), dice.nextInt(3) == 0);
            List<String> fields = dice.pick(List.of(List.of(), List.of(), List.of("tags")));
            Map<String, Long> expected =
                    churn.twin().occurrences(needle, field -> fields.isEmpty() || fields.contains(field));

            Search search = new Search(churn.snapshot()).within(fields).page(0, 1_000);
            Results results = search.substring(needle);

            assertThat(results.hits().stream().map(Hit::id))
                    .as(needle.text())
                    .containsExactlyElementsOf(expected.keySet());
            assertThat(results.occurrences())
                    .isEqualTo(expected.values().stream().mapToLong(n -> n).sum());
            assertThat(results.hits())
                    .allMatch(hit ->
                            results.highlight(hit, OffsetUnit.UTF16, false).occurrences() == expected.get(hit.id()));
        }
        assertThat(sealedOrNot).containsExactlyInAnyOrder(true, false);
    }

    /** Frequent patterns in sealed segments take their totals from a table, and list only what the page needs. */
    @Duel
    void aPageOfAFrequentPatternAgreesWithReadingEveryDocument(Dice dice) {
        Churn churn = new Churn(
                dice,
                600,
                id -> Json.document(
                        id,
                        "text",
                        dice.text(id.startsWith("5") ? "abc" : "aab", 0, 60),
                        "run",
                        "a".repeat(dice.nextInt(90))));
        for (int step = 0; step < 150; step++) {
            churn.step();
            Needle needle = new Needle(dice.nextInt(5) == 0 ? dice.text("a", 55, 75) : dice.text("abc", 1, 4), false);
            Map<String, Long> expected = churn.twin().occurrences(needle, field -> true);
            int offset = dice.pick(List.of(0, 0, 30, 200));
            int limit = dice.nextInt(12);

            Results results = new Search(churn.snapshot()).page(offset, limit).substring(needle);

            assertThat(results.total()).as(needle.text()).isEqualTo(expected.size());
            assertThat(results.occurrences())
                    .isEqualTo(expected.values().stream().mapToLong(n -> n).sum());
            assertThat(results.hits().stream().map(Hit::id).toList())
                    .isEqualTo(
                            expected.keySet().stream().skip(offset).limit(limit).toList());
        }
    }

    @Duel
    void anExactNeedleIsWhereStartsWithSaysInEveryUnit(Dice dice) {
        for (int round = 0; round < 500; round++) {
            String text = dice.text("aé京🚲", 0, 30);
            String pattern = dice.text("aé京🚲", 1, 2);
            for (OffsetUnit unit : OffsetUnit.values()) {
                List<Span> expected = new ArrayList<>();
                for (int at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) {
                    int start = length(text.substring(0, at), unit);
                    expected.add(new Span(start, start + length(pattern, unit)));
                }
                assertThat(spans(text, pattern, true, unit)).isEqualTo(expected);
            }
        }
    }

    @Test
    void aMatchCoversWholeCharactersAndEachOnce() {
        assertThat(spans("Straße", "s", false, OffsetUnit.UTF16)).containsExactly(new Span(0, 1), new Span(4, 5));
        assertThat(spans("ﬁne", "in", false, OffsetUnit.UTF16)).containsExactly(new Span(0, 2));
        assertThat(spans("cafe\u0301", "E", false, OffsetUnit.UTF16)).containsExactly(new Span(3, 5));
    }

    @Test
    void aNeedleThatFoldsToNothingIsTakenLiterally() {
        assertThat(spans("e\u0301", "\u0301", false, OffsetUnit.UTF16)).containsExactly(new Span(1, 2));
    }

    @Test
    void halfOfASurrogatePairIsNotFoundInTheWhole() {
        assertThat(spans("🚲?", "\uD83D", true, OffsetUnit.UTF16)).isEmpty();
    }

    private static List<Span> spans(String text, String pattern, boolean exact, OffsetUnit unit) {
        Needle needle = new Needle(pattern, exact);
        return needle.locate(needle.prepare(text), unit, 100).first();
    }

    private static int length(String text, OffsetUnit unit) {
        return switch (unit) {
            case UTF16 -> text.length();
            case CODEPOINTS -> text.codePointCount(0, text.length());
            case UTF8 -> text.getBytes(UTF_8).length;
        };
    }
}
