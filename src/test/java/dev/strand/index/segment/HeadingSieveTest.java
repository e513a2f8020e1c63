package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Word;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The twin is the list of the titles. */
class HeadingSieveTest {

    private static final List<String> PIECES = List.of("red", "Fox", "é", "c++", "東", "𠮷", "7", " ", " ", "-");

    @Duel
    void passesEveryHeadingWithItsStartsAndFewOthers(Dice dice) {
        int count = dice.pick(List.of(1, 9, 700));
        List<String> titles = dice.list(count, count, () -> "a" + dice.text(PIECES, 0, 8));
        Segment segment = Segment.of(
                IntStream.range(0, count)
                        .mapToObj(id -> Json.document("" + id, "title", titles.get(id), "text", "other " + id))
                        .toList(),
                IndexSettings.DEFAULT.withFields(Map.of("title", 3.0, "text", 1.0)),
                Allowance.UNLIMITED);

        assertThat(titles).allMatch(title -> passes(segment, title));
        assertThat(IntStream.range(0, 2_000).filter(id -> passes(segment, "other " + id)))
                .hasSizeLessThan(100);
        for (String title : titles) {
            List<byte[]> words = wordsOf(title);
            assertThat(IntStream.range(1, words.size()))
                    .allMatch(start -> segment.mayHaveHeading(words.subList(0, start), true));
        }
    }

    private static boolean passes(Segment segment, String text) {
        return segment.mayHaveHeading(wordsOf(text), false);
    }

    private static List<byte[]> wordsOf(String text) {
        return Word.split(text).stream()
                .map(word -> word.text().getBytes(StandardCharsets.UTF_8))
                .toList();
    }
}
