package dev.strand.strings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

class SortedListsTest {

    /** One list, between others that may share its first and its last run. */
    private record Sample(int[] values, int from, int to, int bound) {

        static Sample of(Dice dice) {
            int bound = dice.pick(List.of(70, 500, 50_000, Integer.MAX_VALUE));
            int[] before = ascending(dice, dice.pick(List.of(0, 64, dice.nextInt(200))), bound);
            int[] list = ascending(dice, dice.pick(List.of(0, 3, 64, 130, 5_000)), bound);
            int[] after = ascending(dice, dice.nextInt(100), bound);
            int[] values = List.of(before, list, after).stream()
                    .flatMapToInt(Arrays::stream)
                    .toArray();
            // A part of a list starts and ends inside runs that ascend throughout.
            int margin = dice.nextInt(2) * dice.nextInt(list.length / 2 + 1);
            return new Sample(values, before.length + margin, before.length + list.length - margin, bound);
        }

        SortedLists packed() {
            return new SortedLists(values, values.length);
        }

        int[] list() {
            return Arrays.copyOfRange(values, from, to);
        }

        int[] wanted(Dice dice) {
            return IntStream.concat(
                            dice.ints(100, 0, bound), Arrays.stream(values).filter(value -> dice.nextInt(30) == 0))
                    .sorted()
                    .distinct()
                    .toArray();
        }
    }

    @Duel
    void readsAsAPlainArrayDoes(Dice dice) {
        for (int round = 0; round < 200; round++) {
            Sample sample = Sample.of(dice);

            SortedLists lists = sample.packed();

            assertThat(IntStream.range(0, lists.size()).map(lists::get).toArray())
                    .isEqualTo(sample.values);
            assertThat(lists.toArray(sample.from, sample.to)).isEqualTo(sample.list());
        }
    }

    @Duel
    void findsWhatABinarySearchOfEachWould(Dice dice) {
        for (int round = 0; round < 300; round++) {
            Sample sample = Sample.of(dice);
            int[] list = sample.list();
            int[] wanted = sample.wanted(dice);
            int[] found = new int[wanted.length];
            SortedLists lists = sample.packed();

            lists.find(sample.from, sample.to, wanted, wanted.length, found);

            for (int i = 0; i < wanted.length; i++) {
                int at = Arrays.binarySearch(list, wanted[i]);
                assertThat(found[i]).isEqualTo(Math.max(-1, at));
                assertThat(lists.firstAtLeast(sample.from, sample.to, wanted[i]))
                        .isEqualTo(sample.from + (at < 0 ? ~at : at));
            }
        }
    }

    @Duel
    void passesOverNoRunThatHasAWantedValue(Dice dice) {
        for (int round = 0; round < 200; round++) {
            Sample sample = Sample.of(dice);
            int wanted = sample.values.length == 0 ? 0 : sample.values[dice.nextInt(sample.values.length)];
            List<Integer> visited = new ArrayList<>();

            sample.packed()
                    .forEachWanted(
                            sample.from,
                            sample.to,
                            (least, most) -> least <= wanted && wanted <= most,
                            run -> Arrays.stream(run).forEach(visited::add));

            assertThat(visited.contains(wanted)).isEqualTo(Arrays.binarySearch(sample.list(), wanted) >= 0);
            assertThat(visited).isSorted();
        }
    }

    /** Spread evenly, or in bursts that share their high bits. */
    private static int[] ascending(Dice dice, int most, int bound) {
        int bursts = dice.pick(List.of(bound, 20, 2));
        return IntStream.generate(() -> (int) ((long) dice.nextInt(bursts) * bound / bursts) + dice.nextInt(60))
                .limit(most)
                .filter(value -> value >= 0 && value < bound)
                .sorted()
                .distinct()
                .toArray();
    }
}
