package dev.strand.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.List;
import java.util.function.Function;

class LanguageTest {

    private static final List<String> ALPHABETS =
            List.of("aeiouysndgtlrb", "abcdefghijklmnopqrstuvwxyzäöüßéèãõçåøæñ", "еёлкиай");
    private static final List<String> ENDINGS =
            List.of("s ies ied ing ying ed edly ly y bility bly ational ization iveness ency ancy ously ogy icate e"
                    .split(" "));

    /** More words than slots, and some that differ only in their accents. */
    @Duel
    void aRememberedStemIsTheWordsOwn(Dice dice) {
        RecentStems recent = new RecentStems();
        Function<Word, List<Term>> stemmer = word -> List.of(Term.of(word.text() + " " + word.spelling()));
        for (int round = 0; round < 30_000; round++) {
            Word word = Word.split(dice.text("aeéb", 1, 8)).get(0);
            assertThat(recent.of(word, stemmer)).isEqualTo(stemmer.apply(word));
        }
    }

    /** Highlighting passes over words by their starts. Short words are the likeliest to be all ending. */
    @Duel
    void aWordStartsAsItsStemSays(Dice dice) {
        for (Language language : Language.values()) {
            Stemmer stemmer = new Stemmer(language);
            for (int round = 0; round < 8_000; round++) {
                Word word = Word.split(dice.text(dice.pick(ALPHABETS), 1, 5) + dice.text(ENDINGS, 0, 2))
                        .get(0);
                for (Term stem : stemmer.terms(word)) {
                    assertThat(word.text())
                            .as(language::name)
                            .startsWith(language.startOfWordsWith(stem.text().substring(1)));
                }
            }
        }
    }
}
