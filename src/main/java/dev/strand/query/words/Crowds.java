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

    // Fewer matches, or fewer than one for so many blocks, are scored about as soon as their crowds are found.
    private static final int FEWEST = 1_024;
    private static final int BLOCKS_A_MATCH = 4;

    // A score that so many have, of so many, is taken for a crowd's. In prose, hardly any is that common.
    private static final int REPEATS = 8;
    private static final int SAMPLE = 128;

    // Finding a crowd takes as long as scoring one document for so many blocks, and one for so many listed postings.
    private static final int BLOCKS_A_SCORE = 4;
    private static final int READS_A_SCORE = 8;

    /** Each leaves fewer preferences open. Most queries have no more than these settle. */
    private static final int ROUNDS = 4;

    /** Whether so many of a segment's matches are worth searching for crowds. */
    static boolean mayBeAmong(int count, DocSet matches) {
        return count >= Math.max(FEWEST, matches.blockCount() / BLOCKS_A_MATCH);
    }

    /** Offers what can get in of the crowds among some matches, and removes those and a sample from them. */
    void takeFrom(DocSet matches, Descent[] clauses, int segment, Bar bar) {
        for (boolean paid = true; paid && mayBeAmong(matches.size(), matches); ) {
            paid = takeFrom(matches, matches.first(SAMPLE), matches.size(), clauses, segment, bar);
        }
    }

    /**
     * The same for the crowds that the first of some ascending documents are in. Says whether that was worth it.
     *
     * @param reach how many matches like these documents would otherwise be scored
     */
    boolean takeFrom(DocSet matches, int[] some, int reach, Descent[] clauses, int segment, Bar bar) {
        int drawn = Math.min(SAMPLE, some.length);
        Contenders sample = offered(matches.take(some, drawn), clauses, segment, bar);
        long cost = Math.max(SAMPLE, matches.blockCount() / BLOCKS_A_SCORE);
        for (Descent clause : clauses) {
            cost += clause.readsToLiken() / READS_A_SCORE;
        }
        long telling = Math.max(REPEATS, cost * drawn / reach);
        boolean paid = false;
        Int2IntOpenHashMap repeats = new Int2IntOpenHashMap(sample.size());
        for (int i = 0; i < sample.size(); i++) {
            if (repeats.addTo(Float.floatToIntBits(sample.score(i)), 1) + 1 == telling) {
                paid |= takeLike(sample.doc(i), sample.score(i), matches, clauses, segment, bar) >= cost;
            }
        }
        return paid;
    }

    private Contenders offered(int[] docs, Descent[] clauses, int segment, Bar bar) {
        Contenders sample = new Contenders(docs, docs.length);
        for (Descent clause : clauses) {
            deadline.checkNowAndThen();
            clause.addTo(sample);
        }
        for (int i = 0; i < sample.size(); i++) {
            bar.offer(segment, sample.doc(i), sample.score(i));
        }
        return sample;
    }

    /** Returns how many it took. */
    private int takeLike(int doc, float score, DocSet matches, Descent[] clauses, int segment, Bar bar) {
        int before = matches.size();
        DocSet crowd = matches.copy();
        for (Descent clause : clauses) {
            deadline.check();
            clause.retainLike(doc, crowd);
        }
        matches.removeAll(crowd);
        if (score >= bar.height()) {
            offerOldest(crowd, score, segment, bar);
            matches.addAll(crowd);
        }
        return before - matches.size();
    }

    /** Leaves in the crowd only those that a preference may still put before the ones that it has offered. */
    private void offerOldest(DocSet crowd, float score, int segment, Bar bar) {
        for (int round = 0; round < ROUNDS && crowd.size() > 0; round++) {
            int[] oldest = crowd.first(needed);
            for (int doc : crowd.take(oldest, oldest.length)) {
                bar.offer(segment, doc, score);
            }
            if (crowd.size() > 0) {
                preferences.get().retainRivals(segment, oldest, crowd);
            }
        }
    }
}
