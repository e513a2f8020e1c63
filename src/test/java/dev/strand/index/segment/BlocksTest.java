package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

class BlocksTest {

    private static final int STRETCH = 40_000;

    @Duel
    void ranksAsAListDoesAcrossFullAndEmptySpans(Dice dice) {
        for (int round = 0; round < 6; round++) {
            int documents = dice.pick(List.of(100, 65_536, 300_000));
            List<Integer> percents = dice.list(8, 8, () -> dice.pick(List.of(0, 1, 100, 100)));
            int[] docs = IntStream.range(0, documents)
                    .filter(doc -> dice.nextInt(100) < percents.get(doc / STRETCH))
                    .toArray();
            int[] ranks = IntStream.range(0, docs.length).toArray();

            Blocks listed = Blocks.of(docs, docs.length, documents);
            Blocks counted = Blocks.of(listed.docs());

            assertThat(Arrays.stream(docs).map(listed::rankOf).toArray()).isEqualTo(ranks);
            assertThat(Arrays.stream(docs).map(counted::rankOf).toArray()).isEqualTo(ranks);
        }
    }
}
