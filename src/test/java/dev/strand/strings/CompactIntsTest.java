package dev.strand.strings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

class CompactIntsTest {

    @Duel
    void answersAsAPlainArrayDoesAtEveryWidth(Dice dice) {
        for (int round = 0; round < 320; round++) {
            int bound = (int) Math.min(Integer.MAX_VALUE, 1L << (round % 32));
            int[] values = dice.ints(dice.nextInt(dice.pick(List.of(300, 3_000))), 0, bound)
                    .toArray();
            int to = dice.nextInt(values.length + 1);
            int from = dice.nextInt(to + 1);
            int target = dice.nextInt(bound);
            Arrays.sort(values, from, to);

            CompactInts compact = new CompactInts(values);

            assertThat(IntStream.range(0, compact.size()).map(compact::get).toArray())
                    .isEqualTo(values);
            assertThat(compact.toArray(from, to)).isEqualTo(Arrays.copyOfRange(values, from, to));
            assertThat(compact.gallop(from, to, target))
                    .isEqualTo(IntStream.range(from, to)
                            .filter(i -> values[i] >= target)
                            .findFirst()
                            .orElse(to));
        }
    }
}
