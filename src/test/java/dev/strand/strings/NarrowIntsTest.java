package dev.strand.strings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.stream.IntStream;

class NarrowIntsTest {

    @Duel
    void answersAsAPlainArrayDoesAtEveryWidth(Dice dice) {
        for (int round = 0; round < 320; round++) {
            int bound = (int) Math.min(Integer.MAX_VALUE, 1L << (round % 32));
            int[] values = dice.ints(dice.nextInt(600), 0, bound).toArray();
            int to = dice.nextInt(values.length + 1);
            int from = dice.nextInt(to + 1);

            NarrowInts narrow = new NarrowInts(values, values.length);

            assertThat(IntStream.range(0, values.length).map(narrow::get).toArray())
                    .isEqualTo(values);
            assertThat(narrow.toArray(from, to)).isEqualTo(Arrays.copyOfRange(values, from, to));
        }
    }
}
