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

    @Duel
    void findsWhatABinarySearchOfEachWould(Dice dice) {
        for (int round = 0; round < 300; round++) {
            int bound = dice.pick(List.of(500, 50_000, Integer.MAX_VALUE));
            int[] range = ascending(dice, dice.pick(List.of(0, 3, 64, 130, 20_000)), bound);
            int from = dice.pick(List.of(0, 64, dice.nextInt(200)));
            int[] values =
                    dice.ints(from + range.length + dice.nextInt(100), 0, bound).toArray();
            System.arraycopy(range, 0, values, from, range.length);
            int[] wanted = IntStream.concat(
                            Arrays.stream(ascending(dice, 100, bound)),
                            Arrays.stream(range).filter(value -> dice.nextInt(30) == 0))
                    .sorted()
                    .distinct()
                    .toArray();
            int[] found = new int[wanted.length];

            new CompactInts(values).find(from, from + range.length, wanted, wanted.length, found);

            assertThat(found)
                    .isEqualTo(Arrays.stream(wanted)
                            .map(value -> Math.max(-1, Arrays.binarySearch(range, value)))
                            .toArray());
        }
    }

    private static int[] ascending(Dice dice, int most, int bound) {
        return dice.ints(most, 0, bound).sorted().distinct().toArray();
    }
}
