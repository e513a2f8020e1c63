package dev.strand.query.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The twin is a sort. */
class LeadersTest {

    @Duel
    void noScoreThatIsLeftOutReachesALeader(Dice dice) {
        for (int round = 0; round < 500; round++) {
            int size = dice.nextInt(1, 300);
            int count = dice.nextInt(size + 3);
            float spread = dice.pick(List.of(0f, 1e-6f, 0.01f, 100f));
            float[] scores = new float[size + 2];
            for (int i = 0; i < scores.length; i++) {
                scores[i] = dice.nextInt(10) == 0 ? 0 : 3 + spread * dice.nextFloat();
            }

            int[] leaders = Leaders.among(scores, size, count);

            float[] sorted = Arrays.copyOf(scores, size);
            Arrays.sort(sorted);
            float least = leaders.length == 0 ? Float.MAX_VALUE : sorted[size - leaders.length];
            assertThat(leaders.length).isBetween(Math.min(count, size), count == 0 ? 0 : size);
            assertThat(leaders)
                    .isEqualTo(IntStream.range(0, size)
                            .filter(i -> scores[i] >= least)
                            .toArray());
        }
    }

    @Test
    void scoresThatLieCloseTogetherAreToldApart() {
        float[] scores = new float[2_000];
        for (int i = 0; i < scores.length; i++) {
            scores[i] = 0.99f + (i * 37 % scores.length) * 1e-6f;
        }
        assertThat(Leaders.among(scores, scores.length, 10)).hasSizeBetween(10, 14);
    }
}
