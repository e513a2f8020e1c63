package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.strings.SortedLists;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;

/** The twin is a binary search for each document. */
class DocListTest {

    @Duel
    void findsEachRankAndScreensOutNoneThatItHas(Dice dice) {
        int absent = 0;
        int screenedOut = 0;
        for (int round = 0; round < 600; round++) {
            int bound = dice.pick(List.of(50, 3_000, 1_000_000));
            int[] docs = ascending(dice, bound);
            int[] wanted = dice.nextInt(5) == 0 ? muchLike(docs, dice, bound) : ascending(dice, bound);
            DocList list = dice.nextBoolean()
                    ? new DocList(docs, docs.length)
                    : new DocList(new SortedLists(docs, docs.length), 0, docs.length);
            int[] ranks = new int[wanted.length];
            int[] verdicts = new int[wanted.length];

            list.findRanks(wanted, wanted.length, ranks);
            list.screen(wanted, wanted.length, verdicts);

            assertThat(Arrays.stream(ranks).map(rank -> Math.max(-1, rank)).toArray())
                    .isEqualTo(Arrays.stream(wanted)
                            .map(doc -> Math.max(-1, Arrays.binarySearch(docs, doc)))
                            .toArray());
            for (int i = 0; i < wanted.length; i++) {
                assertThat(ranks[i] < 0 || verdicts[i] >= 0).isTrue();
                absent += ranks[i] < 0 ? 1 : 0;
                screenedOut += verdicts[i] < 0 ? 1 : 0;
            }
        }
        assertThat(screenedOut).isGreaterThan(absent * 9 / 10);
    }

    private static int[] muchLike(int[] docs, Dice dice, int bound) {
        return Arrays.stream(docs)
                .map(doc -> dice.nextInt(10) == 0 ? dice.nextInt(bound) : doc)
                .sorted()
                .distinct()
                .toArray();
    }

    private static int[] ascending(Dice dice, int bound) {
        return dice.ints(dice.nextInt(dice.pick(List.of(3, 70, 900))), 0, bound)
                .sorted()
                .distinct()
                .toArray();
    }
}
