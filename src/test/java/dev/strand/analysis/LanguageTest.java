package dev.strand.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;

class LanguageTest {

    /** Highlighting passes over words by their first letter. Short words are the likeliest to be all ending. */
    @Duel
    void aLanguageThatIsSaidToKeepInitialsDoes(Dice dice) {
        List<String> alphabets = List.of("aeiouysndgtlr", "abcdefghijklmnopqrstuvwxyzäöüßéèãõçåøæñ");
        for (Language language :
                Arrays.stream(Language.values()).filter(Language::keepsInitials).toList()) {
            Stemmer stemmer = new Stemmer(language);
            for (int round = 0; round < 10_000; round++) {
                Word word = Word.split(dice.text(dice.pick(alphabets), 1, 6)).get(0);
                for (Term stem : stemmer.terms(word)) {
                    assertThat(stem.text().codePointAt(1))
                            .as(() -> language + " " + word)
                            .isEqualTo(word.text().codePointAt(0));
                }
            }
        }
    }
}
