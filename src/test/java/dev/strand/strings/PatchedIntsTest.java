package dev.strand.strings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

class PatchedIntsTest {

    @Duel
    void answersAsAPlainArrayDoesWithOutliersOfAnySize(Dice dice) {
        for (int round = 0; round < 100; round++) {
            int bound = dice.pick(List.of(1, 2, 15, 16, 1_000, Integer.MAX_VALUE));
            int[] values = dice.ints(dice.nextInt(20_000), 0, bound).toArray();
            for (int left = values.length / dice.pick(List.of(10, 1_500)); left > 0; left--) {
                values[dice.nextInt(values.length)] = Integer.MAX_VALUE >>> dice.nextInt(Integer.SIZE);
            }

            PatchedInts patched = new PatchedInts(values.clone(), values.length);

            assertThat(IntStream.range(0, values.length).map(patched::get).toArray())
                    .isEqualTo(values);
            int from = dice.nextInt(values.length + 1);
            assertThat(patched.toArray(from, values.length)).isEqualTo(Arrays.copyOfRange(values, from, values.length));
        }
    }

    @Duel
    void aFewOutliersDoNotWidenTheRest(Dice dice) {
        int[] values = dice.ints(80_000, 0, 15).toArray();
        dice.ints(50, 0, values.length).forEach(index -> values[index] = 1_000_000);

        assertThat(new PatchedInts(values, values.length).memoryBytes()).isLessThan(values.length / 2 + 1_000);
    }
}
