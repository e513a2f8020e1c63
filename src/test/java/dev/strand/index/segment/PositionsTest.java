package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.strings.SortedLists;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

class PositionsTest {

    @Duel
    void keepsWhatALookUpOfEachWouldAcrossBurstsAndGaps(Dice dice) {
        for (int round = 0; round < 200; round++) {
            int distance = dice.nextInt(-3, 4);
            int[] others = bursts(dice);
            int[] own = IntStream.concat(
                            Arrays.stream(bursts(dice)),
                            // A multiple of 2^20 away, a position has the same mark as the one that matches.
                            Arrays.stream(others)
                                    .filter(other -> dice.nextInt(20) == 0)
                                    .map(other -> Math.abs(other - distance) + (dice.nextInt(2) << 20)))
                    .sorted()
                    .distinct()
                    .toArray();
            int to = dice.nextInt(others.length / 2, others.length + 1);
            int from = dice.nextInt(to / 2 + 1);
            SortedLists packed = new SortedLists(others, others.length);

            Positions positions = new Positions(own.clone());
            Positions followed = positions.followedBy(packed, from, to, distance);
            positions.retainFollowedBy(packed, from, to, distance);

            assertThat(listed(positions))
                    .isEqualTo(listed(followed))
                    .isEqualTo(Arrays.stream(own)
                            .filter(position -> Arrays.binarySearch(others, from, to, position + distance) >= 0)
                            .toArray());
        }
    }

    @Duel
    void twoPartsOfAnySizesMakeTheWhole(Dice dice) {
        for (int round = 0; round < 100; round++) {
            int[] whole = bursts(dice);
            int every = dice.pick(List.of(1, 2, 10, 1_000));
            int[] some = Arrays.stream(whole)
                    .filter(position -> position % every == 0)
                    .toArray();
            int[] rest = Arrays.stream(whole)
                    .filter(position -> position % every != 0)
                    .toArray();

            assertThat(listed(new Positions(some).with(new Positions(rest)))).isEqualTo(whole);
        }
    }

    private static int[] listed(Positions positions) {
        return Arrays.copyOf(positions.values(), positions.size());
    }

    private static int[] bursts(Dice dice) {
        int[] positions = new int[dice.pick(List.of(0, 10, 200, 4_000))];
        for (int i = 0, next = 0, gap = 3; i < positions.length; i++) {
            gap = dice.nextInt(100) == 0 ? dice.pick(List.of(2, 30, 3_000, 100_000)) : gap;
            positions[i] = next + dice.nextInt(gap);
            next = positions[i] + 1;
        }
        return positions;
    }
}
