package dev.strand.strings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairIndexTest {

    private static final int NONE = -1;

    @Test
    void aPairIsFoundWhereverItStarts() {
        PairIndex banana = indexOf(new int[] {1, 0, 2, 0, 2, 0}, 3);

        assertThat(banana.places(banana.find(0, 2))).containsExactly(1, 3);
        assertThat(banana.places(banana.find(2, 0))).containsExactly(2, 4);
        assertThat(banana.find(0, 1).size()).isZero();
    }

    @Test
    void aSequenceWithoutPairsTakesNoRoom() {
        PairIndex apart = indexOf(new int[] {0, NONE, 1, NONE}, 2);

        assertThat(apart.find(0, 1).size()).isZero();
        assertThat(apart.residence().bytes()).isZero();
        assertThat(indexOf(new int[0], 0).residence().isLost()).isFalse();
    }

    /** The twin reads the sequence. The longer ones fill several pages. */
    @Duel
    void everyPairIsWhereAScanFindsIt(Dice dice) {
        for (int round = 0; round < 30; round++) {
            int symbols = dice.nextInt(1, round % 2 == 0 ? 4 : 150);
            int[] sequence = dice.ints(dice.nextInt(round < 3 ? 3 * PagedInts.PAGE : 400), NONE, symbols)
                    .toArray();
            PairIndex index = indexOf(sequence, symbols);
            for (int search = 0; search < 200; search++) {
                int first = dice.nextInt(symbols);
                int second = dice.nextInt(symbols);

                assertThat(index.places(index.find(first, second)))
                        .isEqualTo(IntStream.range(0, sequence.length - 1)
                                .filter(at -> sequence[at] == first && sequence[at + 1] == second)
                                .toArray());
            }
        }
    }

    private static PairIndex indexOf(int[] sequence, int symbols) {
        return new PairIndex(
                symbols,
                sequence.length,
                symbol -> IntStream.range(0, sequence.length)
                        .filter(at -> sequence[at] == symbol)
                        .toArray());
    }
}
