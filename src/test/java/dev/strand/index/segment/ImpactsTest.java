package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

class ImpactsTest {

    private static final int DOCUMENTS = 3_000;
    private static final float SLACK = 1.0001f;

    /** The naive twin has every document's frequency. */
    private record Clause(float[] frequencies, float weight, ScoreBounds bounds) {

        float score(int doc) {
            return weight * frequencies[doc] / (1 + frequencies[doc]);
        }
    }

    @Duel
    void aBoundIsNeverBelowTheScoreAndIsZeroWithoutTheTerm(Dice dice) {
        int[] all = IntStream.range(0, DOCUMENTS).toArray();
        for (int round = 0; round < 40; round++) {
            Clause clause = clause(dice);
            float[] bounds = new float[DOCUMENTS];

            clause.bounds.addTo(bounds, all, DOCUMENTS);

            assertThat(Arrays.stream(all)
                            .filter(doc -> bounds[doc] * SLACK < clause.score(doc)
                                    || (bounds[doc] == 0) != (clause.frequencies[doc] == 0)))
                    .isEmpty();
        }
    }

    @Duel
    void theSieveKeepsAllThatReachTheScoreAndRemovesMostOthers(Dice dice) {
        long left = 0;
        long reaching = 0;
        int rounds = 150;
        for (int round = 0; round < rounds; round++) {
            List<Clause> clauses = dice.list(1, 5, () -> clause(dice));
            double[] scores = IntStream.range(0, DOCUMENTS)
                    .mapToDouble(doc -> clauses.stream()
                            .mapToDouble(each -> each.score(doc))
                            .sum())
                    .toArray();
            double bar = Arrays.stream(scores).sorted().toArray()[DOCUMENTS - dice.nextInt(1, 60)];
            DocSet docs = DocSet.all(DOCUMENTS);
            ImpactSieve sieve =
                    new ImpactSieve(clauses.stream().map(Clause::bounds).toList(), docs);
            int cut = dice.nextInt(docs.blockCount());

            sieve.retainReaching((float) bar / SLACK, 0, cut);
            sieve.retainReaching((float) bar / SLACK, cut, docs.blockCount());

            int[] wanted = IntStream.range(0, DOCUMENTS)
                    .filter(doc -> scores[doc] >= bar)
                    .toArray();
            assertThat(Arrays.stream(wanted).filter(doc -> !docs.contains(doc))).isEmpty();
            left += docs.size();
            reaching += wanted.length;
        }
        assertThat(left - reaching).isLessThan((long) rounds * DOCUMENTS / 2);
    }

    private static Clause clause(Dice dice) {
        int oneIn = dice.pick(List.of(1, 2, 10));
        int kinds = dice.pick(List.of(1, 4, 10_000));
        int[] docs = IntStream.range(0, DOCUMENTS)
                .filter(doc -> dice.nextInt(oneIn) == 0)
                .toArray();
        float[] byRank = new float[docs.length];
        float[] byDoc = new float[DOCUMENTS];
        for (int rank = 0; rank < docs.length; rank++) {
            byRank[rank] = 4f * (1 + dice.nextInt(1 + dice.nextInt(kinds))) / kinds;
            byDoc[docs[rank]] = byRank[rank];
        }
        float weight = dice.nextFloat(0.1f, 3);
        return new Clause(
                byDoc,
                weight,
                Postings.computed(docs, byRank, docs.length, DOCUMENTS).bounds(weight, 1));
    }
}
