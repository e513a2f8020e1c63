package dev.strand.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The twin is the whole of analysis, which plain words are spared. */
class PlainLettersTest {

    @Test
    void aRunEndsAtWhatAnalysisWouldChange() {
        assertThat(PlainLetters.endOfRun("мой2 дом", 0)).isEqualTo(4);
        assertThat(PlainLetters.endOfRun("λογος", 0)).isEqualTo(4);
        assertThat(PlainLetters.endOfRun("café", 0)).isEqualTo(3);
        assertThat(PlainLetters.endOfRun("Дом", 0)).isZero();
        assertThat(PlainLetters.endOfRun("北京", 0)).isZero();
    }

    @Test
    void aLetterThatJoinsTheOneBeforeIsNotPlain() {
        String syllableInParts = "\u1112\u1161\u11AB";

        assertThat(PlainLetters.endOfRun(syllableInParts, 0)).isEqualTo(1);
        assertThat(Word.split(syllableInParts)).map(Word::text).containsExactly("한");
    }

    @Test
    void everyCharacterSplitsAsAnalysisSplitsIt() {
        List<String> differing = IntStream.rangeClosed(0, Character.MAX_VALUE)
                .mapToObj(unit -> "%1$s и%1$s%1$s \"\u1100%1$s\u0915%1$sa".formatted(String.valueOf((char) unit)))
                .filter(text -> !Word.split(text).equals(Word.analyse(text)))
                .toList();

        assertThat(differing).isEmpty();
    }

    @Test
    void everyPlainCharacterIsEncodedAsTheJdkEncodesIt() {
        for (int unit = 0; unit <= Character.MAX_VALUE; unit++) {
            String one = String.valueOf((char) unit);
            String two = one + "a" + one;
            List<byte[]> runs = PlainLetters.encodeRuns(" " + one + "  " + two);

            if (PlainLetters.has((char) unit)) {
                assertThat(runs).containsExactly(one.getBytes(UTF_8), two.getBytes(UTF_8));
            } else if (unit != ' ') {
                assertThat(runs).isNull();
            }
        }
    }

    @Duel
    void soDoesAnyMixOfThem(Dice dice) {
        List<String> plain = IntStream.rangeClosed(0, Character.MAX_VALUE)
                .filter(unit -> PlainLetters.has((char) unit))
                .mapToObj(Character::toString)
                .toList();
        for (int round = 0; round < 5_000; round++) {
            List<String> pieces = Stream.concat(
                            dice.list(4, 4, () -> dice.pick(plain)).stream(),
                            Stream.of(" ", "\"", "и", "2", dice.pick(Dice.TRICKY)))
                    .toList();
            String text = dice.text(pieces, 0, 8);

            assertThat(Word.split(text)).isEqualTo(Word.analyse(text));
        }
    }
}
