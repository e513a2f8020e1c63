package dev.strand.index.segment;

import dev.strand.Internal;
import java.util.List;

/**
 * Removes documents whose bounds for some dense clauses cannot add up to a score, with bit operations alone.
 *
 * <p>If no other clause is above some level, one clause has to make up the rest, and so needs a level of its own. With
 * the others at their highest, that is a test of one clause, and mostly it leaves few documents. Common words that
 * seldom are strong together need the tests for lower levels too.
 */
@Internal
public final class ImpactSieve {

    private static final int[] OTHERS_LEVELS = {1, 2, 3};

    /** The further tests take time by the square of the clauses. */
    private static final int MAX_CLAUSES = 4;

    /** Bounding one document takes about as long as testing one clause in so many blocks. */
    private static final int BLOCKS_A_DOCUMENT = 20;

    private final List<ScoreBounds> clauses;
    private final long[] docs;
    private long[] passing = {};

    /** Takes the set that it removes from. */
    public ImpactSieve(List<ScoreBounds> clauses, DocSet docs) {
        this.clauses = clauses;
        this.docs = docs.blocks();
    }

    /** Works on a range of blocks, and leaves some that fall short. */
    public void retainReaching(float least, int from, int to) {
        float most = sumAt(Impacts.TOP);
        for (ScoreBounds clause : clauses) {
            clause.retainFrom(clause.levelReaching(least - (most - clause.at(Impacts.TOP))), docs, from, to);
        }
        int count = clauses.size();
        for (int i = 0; i < OTHERS_LEVELS.length && count > 1 && count <= MAX_CLAUSES; i++) {
            float sum = sumAt(OTHERS_LEVELS[i]);
            if (sum >= least + clauses.get(0).at(OTHERS_LEVELS[i]) || !isWorthTesting(from, to)) {
                return;
            }
            for (ScoreBounds clause : clauses) {
                int level = clause.levelReaching(least - (sum - clause.at(OTHERS_LEVELS[i])));
                if (level > 1) {
                    retainEither(clause, level, OTHERS_LEVELS[i] + 1, from, to);
                }
            }
        }
    }

    /** Keeps those in which the one has its level, or any other has the other level. */
    private void retainEither(ScoreBounds one, int level, int otherLevel, int from, int to) {
        passing = passing.length == 0 ? new long[docs.length] : passing;
        for (ScoreBounds clause : clauses) {
            clause.impacts().addFrom(clause == one ? level : otherLevel, passing, from, to);
        }
        long[] kept = docs;
        long[] passed = passing;
        for (int block = from; block < to; block++) {
            kept[block] &= passed[block];
            passed[block] = 0;
        }
    }

    private boolean isWorthTesting(int from, int to) {
        long[] leading = clauses.get(0).members().blocks();
        int left = 0;
        for (int block = from; block < to; block++) {
            left += Long.bitCount(docs[block] & leading[block]);
        }
        return left * BLOCKS_A_DOCUMENT > 2 * (to - from) * clauses.size() * clauses.size();
    }

    private float sumAt(int level) {
        float sum = 0;
        for (ScoreBounds clause : clauses) {
            sum += clause.at(level);
        }
        return sum;
    }
}
