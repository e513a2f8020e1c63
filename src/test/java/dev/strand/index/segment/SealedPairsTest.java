package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A sealed segment finds phrases of common terms by their pairs. */
class SealedPairsTest {

    private static final List<String> PIECES =
            List.of("的", "文", "件", "，", " ", "系", "統", "の", "น้", " fox ", "统", "-", " foxes ", "核", "c++", "罕");

    private static final List<String> WORDS =
            List.of("the run c running c++ côté runs cote côtés happy 文 aimé aime c# aimée rare".split(" "));

    @Test
    void aWordNeedsItsCharactersToTouchAndAPhraseDoesNot() {
        Segment segment = segmentOf(
                IndexSettings.DEFAULT,
                List.of(
                        Json.document("making them common", "t", "京x都x".repeat(SealedPairs.MIN_OCCURRENCES)),
                        Json.document("touching", "t", "京都"),
                        Json.document("parted", "t", "東京、都会"),
                        Json.document("in two values", "t", List.of("京", "都")),
                        Json.document("in two fields", "t", "京", "u", "都"),
                        Json.document("reversed", "t", "都京")));
        TermReader sealed = reader(segment, segment.buildSubstringIndex());

        assertThat(holders(segment, sealed, terms("京都")).keySet()).containsExactly("touching");
        assertThat(holders(segment, sealed, terms("京 都")).keySet()).containsExactly("touching", "parted");
        assertThat(holders(segment, sealed, terms("京都府"))).isEmpty();
    }

    /** One twin compares the words of each value. The other is the segment without pairs, for the frequencies. */
    @Duel
    void phrasesAreWhereAScanFindsThem(Dice dice) {
        for (int size : new int[] {1, 30, 1_500}) {
            List<Document> documents = IntStream.range(0, size)
                    .mapToObj(id -> Json.document("" + id, "a", text(dice, 0, 8), "b", text(dice, 0, 30)))
                    .toList();
            List<List<List<Term>>> values = documents.stream()
                    .map(document -> Json.values(document.json()).stream()
                            .map(value -> terms(value.text()))
                            .toList())
                    .toList();
            Segment segment = segmentOf(
                    dice.nextBoolean() ? IndexSettings.DEFAULT : IndexSettings.DEFAULT.withLanguage(Language.ENGLISH),
                    documents);
            TermReader sealed = reader(segment, segment.buildSubstringIndex());
            TermReader fresh = reader(segment, null);
            for (int search = 0; search < 200; search++) {
                List<Term> phrase = terms(text(dice, 2, 6).replace("c++", ""));
                if (phrase.size() > 1) {
                    Map<String, Float> found = holders(segment, sealed, phrase);

                    assertThat(found).as(phrase.toString()).isEqualTo(holders(segment, fresh, phrase));
                    assertThat(found.keySet())
                            .as(phrase.toString())
                            .containsExactlyElementsOf(IntStream.range(0, size)
                                    .filter(doc -> values.get(doc).stream().anyMatch(value -> has(value, phrase)))
                                    .mapToObj(String::valueOf)
                                    .toList());
                }
            }
        }
    }

    /** Stems share their positions with their forms, and {@code c++} its own with {@code c}. */
    @Duel
    void stemsSymbolsAndPrefixesAreFoundAsInAFreshSegment(Dice dice) {
        for (IndexSettings settings : List.of(
                IndexSettings.DEFAULT,
                IndexSettings.DEFAULT.withLanguage(Language.ENGLISH),
                IndexSettings.DEFAULT.withLanguage(Language.FRENCH))) {
            Segment segment = segmentOf(
                    settings,
                    IntStream.range(0, 600)
                            .mapToObj(id -> Json.document("" + id, "a", words(dice, 0, 4), "b", words(dice, 0, 20)))
                            .toList());
            TermReader sealed = reader(segment, segment.buildSubstringIndex());
            TermReader fresh = reader(segment, null);
            Stemmer stemmer = new Stemmer(settings.language());
            for (int search = 0; search < 300; search++) {
                List<Term> phrase = Word.split(words(dice, 2, 4)).stream()
                        .map(word -> switch (dice.nextInt(8)) {
                            case 0 -> word.term();
                            case 1 -> new Term(word.text().substring(0, 1), false, true);
                            default -> dice.pick(stemmer.terms(word));
                        })
                        .toList();

                assertThat(holders(segment, sealed, phrase))
                        .as(phrase.toString())
                        .isEqualTo(holders(segment, fresh, phrase));
            }
        }
    }

    private static String words(Dice dice, int min, int max) {
        return String.join(" ", dice.list(min, max, () -> dice.pickSkewed(WORDS)));
    }

    private static boolean has(List<Term> value, List<Term> phrase) {
        return IntStream.rangeClosed(0, value.size() - phrase.size())
                .anyMatch(start -> IntStream.range(0, phrase.size())
                        .allMatch(at -> value.get(start + at)
                                        .text()
                                        .equals(phrase.get(at).text())
                                && (at == 0
                                        || !phrase.get(at).glued()
                                        || value.get(start + at).glued())));
    }

    private static String text(Dice dice, int min, int max) {
        return String.join("", dice.list(min, max, () -> dice.pickSkewed(PIECES)));
    }

    private static List<Term> terms(String text) {
        return Word.split(text).stream().map(Word::term).toList();
    }

    private static Segment segmentOf(IndexSettings settings, List<Document> documents) {
        return Segment.of(documents, settings, Allowance.UNLIMITED);
    }

    private static TermReader reader(Segment segment, SubstringIndex substrings) {
        return segment.terms(segment.norms(SegmentField::totals, false), null, substrings);
    }

    /** The frequencies by id, in the order of the documents. */
    private static Map<String, Float> holders(Segment segment, TermReader reader, List<Term> phrase) {
        Postings.Cursor cursor = reader.postings(phrase, Deadline.NEVER).cursor();
        Map<String, Float> holders = new LinkedHashMap<>();
        for (int doc = 0; doc < segment.size(); doc++) {
            float frequency = cursor.frequencyIn(doc);
            if (frequency > 0) {
                holders.put(segment.id(doc), frequency);
            }
        }
        return holders;
    }
}
