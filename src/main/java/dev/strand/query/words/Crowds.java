package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.problem.Deadline;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.function.Supplier;

/**
 * Ranks a <i>crowd</i> as one: many matches that no clause tells apart, as the lines of one log format are. No ceiling
 * ends a ranking among them, for they all tie. But a few bit sets find them all, one score stands for all, and only the
 * oldest can get on the page.
 *
 * @param needed how many of equal hits a page may hold
 */
record Crowds(int needed, Supplier<Preferences> preferences, Deadline deadline) {

    /** Fewer matches, or fewer than one for each block, are scored about as soon as their crowds are found. */
    private static final int FEWEST = 2_048;

    // A score that so many have, of so many, is taken for a crowd's. In prose, hardly any is that common.
    private static final int REPEATS = 8;
    private static final int SAMPLE = 128;

    /** Going through the bit sets takes as long as scoring one document for so many of their blocks. */
    private static final int BLOCKS_A_SCORE = 16;

    /** Whether so many of a segment's matches are worth searching for crowds. */
    static boolean mayBeAmong(int count, DocSet matches) {
        return count >= Math.max(FEWEST, matches.blockCount());
    }

    /** Offers what can get in of the crowds among some matches, and removes those and a sample from them. */
    void takeFrom(DocSet matches, Descent[] clauses, int segment, Bar bar) {
        int worthwhile = Math.max(SAMPLE, matches.blockCount() / BLOCKS_A_SCORE);
        for (boolean paid = true; paid && mayBeAmong(matches.size(), matches); ) {
            int[] oldest = matches.take(matches.first(SAMPLE), SAMPLE);
            Contenders sample = new Contenders(oldest, SAMPLE);
            for (Descent clause : clauses) {
                deadline.checkNowAndThen();
                clause.addTo(sample);
            }
            for (int i = 0; i < SAMPLE; i++) {
                bar.offer(segment, sample.doc(i), sample.score(i));
            }
            paid = false;
            Int2IntOpenHashMap repeats = new Int2IntOpenHashMap(SAMPLE);
            for (int i = 0; i < SAMPLE; i++) {
                if (repeats.addTo(Float.floatToIntBits(sample.score(i)), 1) + 1 == REPEATS) {
                    paid |= takeLike(sample.doc(i), sample.score(i), matches, clauses, segment, bar) >= worthwhile;
                }
            }
        }
    }

    /** Returns how many it took. */
    private int takeLike(int doc, float score, DocSet matches, Descent[] clauses, int segment, Bar bar) {
        DocSet crowd = matches.copy();
        for (Descent clause : clauses) {
            deadline.check();
            clause.retainLike(doc, crowd);
        }
        if (score >= bar.height()) {
            if (crowd.size() > needed) {
                preferences.get().retainLike(segment, doc, crowd);
            }
            for (int oldest : crowd.first(needed)) {
                bar.offer(segment, oldest, score);
            }
        }
        matches.removeAll(crowd);
        return crowd.size();
    }
}
