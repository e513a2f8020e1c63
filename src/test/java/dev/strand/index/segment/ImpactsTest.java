package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The twin is each document's own score. */
class ImpactsTest {

    private static final int DOCUMENTS = 70_000;
    private static final float WEIGHT = 7;
    private static final float ROUNDING = 1e-5f;

    @Duel
    void aBoundIsAtMostOneLevelAboveTheScoreAndZeroWithoutTheTerm(Dice dice) {
        for (int round = 0; round < 8; round++) {
            int percent = dice.pick(List.of(1, 30, 100));
            float drift = dice.pick(List.of(1f, 1.2f));
            int[] docs = IntStream.range(0, DOCUMENTS)
                    .filter(doc -> dice.nextInt(100) < percent)
                    .toArray();
            float[] frequencies = new float[docs.length];
            for (int rank = 0; rank < docs.length; rank++) {
                frequencies[rank] = (float) Math.exp(dice.nextDouble(-9, 12));
            }
            int[] wanted = dice.ints(500, 0, DOCUMENTS).sorted().distinct().toArray();
            float[] bounds = new float[wanted.length];

            Impacts.of(Blocks.of(docs, docs.length, DOCUMENTS), Impacts.levelsOf(frequencies, docs.length), drift)
                    .addBounds(wanted, wanted.length, WEIGHT, bounds);

            for (int i = 0; i < wanted.length; i++) {
                int rank = Arrays.binarySearch(docs, wanted[i]);
                float least = rank < 0 ? 0 : score(frequencies[rank] * drift) - ROUNDING;
                float most = rank < 0 ? 0 : oneLevelAbove(frequencies[rank], drift) + ROUNDING;
                assertThat(bounds[i]).isBetween(least, most);
            }
        }
    }

    private static float oneLevelAbove(float frequency, float drift) {
        double root = Math.max(0, Math.sqrt(1 - score(frequency) / WEIGHT) - 1.001 / 255);
        return (float) (WEIGHT * (1 - root * root / drift / (1 + ROUNDING * 2)));
    }

    private static float score(float frequency) {
        return WEIGHT * frequency / (Impacts.SATURATION + frequency);
    }
}
