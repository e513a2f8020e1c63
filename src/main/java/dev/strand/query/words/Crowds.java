package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Traits;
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
    private static final int FEWEST = 512;
    private static final int BLOCKS_A_MATCH = 8;

    // A score that so many of a sample have is taken for a crowd's. In prose, hardly any is that common.
    private static final int REPEATS = 8;

    // Finding a crowd takes as long as scoring one document for so many blocks, and one for so many listed postings.
    private static final int BLOCKS_A_SCORE = 8;
    private static final int READS_A_SCORE = 16;

    /** Each leaves fewer preferences open. Most queries have no more than these settle. */
    private static final int ROUNDS = 4;

    /** For where every member of a crowd is wanted. */
    Crowds whole() {
        return new Crowds(Integer.MAX_VALUE, preferences, deadline);
    }

    /** Whether so many of a segment's matches are worth searching for crowds. */
    static boolean mayBeAmong(int count, DocSet matches) {
        return count >= Math.max(FEWEST, matches.blockCount() / BLOCKS_A_MATCH);
    }

    /**
     * Offers what can get in of the crowds that some matches are in, and removes those and the sample from the matches.
     * Says whether that was worth it.
     */
    boolean takeFrom(DocSet matches, Sample some, Descent[] clauses, int segment, Bar bar) {
        int drawn = Math.min(Sample.SIZE, some.docs().length);
        Contenders sample = offered(matches.take(some.docs(), drawn), clauses, segment, bar);
        long cost = Math.max(Sample.SIZE, matches.blockCount() / BLOCKS_A_SCORE);
        for (Descent clause : clauses) {
            cost += clause.readsToDescribe() / READS_A_SCORE;
        }
        long telling = Math.max(REPEATS, cost * drawn / some.reach());
        boolean paid = false;
        Traits traits = null;
        Int2IntOpenHashMap repeats = new Int2IntOpenHashMap(sample.size());
        for (int i = 0; i < sample.size(); i++) {
            if (repeats.addTo(Float.floatToIntBits(sample.score(i)), 1) + 1 == telling) {
                int before = matches.size();
                traits = traits == null ? new Traits(matches) : traits.cleared();
                DocSet crowd = takeLike(sample.doc(i), clauses, traits);
                if (sample.score(i) >= bar.height()) {
                    offerOldest(crowd, sample.score(i), segment, bar);
                    matches.addAll(crowd);
                }
                paid |= before - matches.size() >= cost;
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
        sample.offerTo(bar, segment);
        return sample;
    }

    private DocSet takeLike(int doc, Descent[] clauses, Traits traits) {
        for (Descent clause : clauses) {
            deadline.check();
            clause.describe(doc, traits);
        }
        return traits.takeAlike();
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
