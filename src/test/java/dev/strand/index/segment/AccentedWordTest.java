package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Language;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AccentedWordTest {

    private static final List<String> WORDS =
            List.of("côté", "cote", "côte", "Côté", "très", "Très", "tres", "été", "e\u0301te\u0301", "žluťoučký");

    @Test
    void accentsThatAWordAlwaysHasAreNotStored() {
        ByteStringSet terms = segmentOf(IndexSettings.DEFAULT, List.of("très côté", "Très cote"))
                .words()
                .terms();

        assertThat(terms.find(Term.accented("tres", "très").bytes())).isEqualTo(ByteStringSet.ABSENT);
        assertThat(terms.find(Term.accented("cote", "côté").bytes())).isNotEqualTo(ByteStringSet.ABSENT);
    }

    /** The twin reads the words of each document. Few documents leave many a word with one spelling. */
    @Duel
    void aTermForAccentsFindsTheSameStoredOrNot(Dice dice) {
        for (int round = 0; round < 60; round++) {
            List<String> texts = dice.list(1, 6, () -> String.join(" ", dice.list(1, 3, () -> dice.pick(WORDS))));
            Segment segment = segmentOf(
                    dice.nextBoolean() ? IndexSettings.DEFAULT : IndexSettings.DEFAULT.withLanguage(Language.FRENCH),
                    texts);
            TermReader reader = segment.terms(segment.norms(SegmentField::totals, false), null);
            for (Word typed : Word.split(String.join(" ", WORDS))) {
                List<List<Term>> term = List.of(List.of(Term.accented(typed.text(), typed.spelling())));
                boolean[] expected = new boolean[texts.size()];
                for (int doc = 0; doc < expected.length; doc++) {
                    expected[doc] = Word.split(texts.get(doc)).stream()
                            .filter(word -> word.hasAccents() && word.text().equals(typed.text()))
                            .anyMatch(word ->
                                    !typed.hasAccents() || word.spelling().equals(typed.spelling()));
                }
                int[] docs = IntStream.range(0, texts.size()).toArray();
                Postings.Cursor cursor =
                        reader.postings(term.get(0), Deadline.NEVER).cursor();

                assertThat(reader.holdersAmong(docs, term, Deadline.NEVER).get(0))
                        .as("%s in %s", typed, texts)
                        .isEqualTo(expected);
                for (int doc : docs) {
                    assertThat(cursor.frequencyIn(doc) > 0).isEqualTo(expected[doc]);
                }
            }
        }
    }

    private static Segment segmentOf(IndexSettings settings, List<String> texts) {
        return Segment.of(
                IntStream.range(0, texts.size())
                        .mapToObj(doc -> Json.document("" + doc, "text", texts.get(doc)))
                        .toList(),
                settings,
                Allowance.UNLIMITED);
    }
}
