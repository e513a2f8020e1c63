package dev.strand.strings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.List;
import java.util.stream.IntStream;

class SmallIntsTest {

    @Duel
    void answersAsAPlainArrayDoesWhateverShareIsLarge(Dice dice) {
        for (int round = 0; round < 200; round++) {
            int bound = dice.pick(List.of(2, 256, 260, 1_000, Integer.MAX_VALUE));
            int[] values = dice.ints(dice.nextInt(2_000), 0, bound).toArray();

            SmallInts small = new SmallInts(values, values.length);

            assertThat(IntStream.range(0, values.length).map(small::get).toArray())
                    .isEqualTo(values);
        }
    }
}
