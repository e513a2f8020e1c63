package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Each search of a text that is read in small letters against the same search of a copy that has them. */
class AsciiCaseTest {

    /** With the neighbours of the letters, and bytes that differ from them or each other as capitals do. */
    private static final List<String> ALPHABETS = List.of("aAbB", "aAzZ@[`{", "aA\u0001!éÉ\u1061");

    @Duel
    void lowersTheCapitalsAndNothingElse(Dice dice) {
        byte[] text = new byte[5_000];
        dice.nextBytes(text);
        byte[] small = lowered(text);
        assertThat(AsciiCase.LOWERED.read(text, 0, text.length)).isEqualTo(small);
        assertThat(AsciiCase.KEPT.read(text, 0, text.length)).isEqualTo(text);
        for (int at = 0; at + Long.BYTES <= text.length; at++) {
            assertThat(AsciiCase.LOWERED.readLong(text, at)).isEqualTo(Bytes.longAt(small, at));
            assertThat(AsciiCase.KEPT.readLong(text, at)).isEqualTo(Bytes.longAt(text, at));
        }
    }

    @Duel
    void bothSearchesFindWhatANaiveScanOfTheCopyFinds(Dice dice) {
        for (int round = 0; round < 100; round++) {
            String alphabet = dice.pick(ALPHABETS);
            byte[] text = dice.text(alphabet, 0, dice.pick(List.of(20, 3_000))).getBytes(UTF_8);
            SuffixArray array = new SuffixArray(text, AsciiCase.LOWERED);
            for (int query = 0; query < 20; query++) {
                byte[] pattern = lowered(dice.text(alphabet, 1, 10).getBytes(UTF_8));
                List<Integer> expected = NaiveScan.starts(lowered(text), pattern);
                List<Integer> scanned = new ArrayList<>();
                List<Integer> lookedUp = new ArrayList<>();

                new Kmp(pattern).reading(AsciiCase.LOWERED).forEachMatch(text, 0, text.length, scanned::add);
                array.forEachStart(SuffixArray.find(List.of(array), pattern).get(0), text.length, lookedUp::add);

                assertThat(scanned).isEqualTo(expected);
                assertThat(lookedUp.stream().sorted().toList()).isEqualTo(expected);
            }
        }
    }

    @Duel
    void suffixesSortAsThoseOfTheCopyDo(Dice dice) {
        for (int round = 0; round < 30; round++) {
            String alphabet = dice.pick(ALPHABETS);
            List<String> words = dice.list(1, dice.pick(List.of(3, 30, 3_000)), () -> dice.text(alphabet, 1, 8));
            byte[] text = dice.text(words, 1, 500).getBytes(UTF_8);
            assertThat(described(new SuffixArray(text, AsciiCase.LOWERED)))
                    .isEqualTo(described(new SuffixArray(lowered(text))));
        }
    }

    private static int[] described(SuffixArray array) {
        return IntStream.range(0, array.size())
                .flatMap(rank -> IntStream.of(array.start(rank), array.sharedWithPrevious(rank, 20)))
                .toArray();
    }

    private static byte[] lowered(byte[] text) {
        byte[] copy = text.clone();
        for (int at = 0; at < copy.length; at++) {
            copy[at] = copy[at] < 0 ? copy[at] : (byte) Character.toLowerCase(copy[at]);
        }
        return copy;
    }
}
