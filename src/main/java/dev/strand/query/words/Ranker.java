package dev.strand.query.words;

import dev.strand.index.Matches;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.ImpactSieve;
import dev.strand.index.segment.Postings;
import dev.strand.index.segment.ScoreBounds;
import dev.strand.problem.Deadline;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the best-scoring matches without scoring them all. The result is that of scoring them all.
 *
 * <p>Clauses take turns to lead, rarest first, and each match is looked at in the turn of the first clause that it
 * holds. So the likely winners come early and raise the bar, and a match never has to be probed for earlier clauses.
 * Common words rarely get a turn at all.
 *
 * <p>A turn has three sieves, each finer and dearer than the last. Bit operations remove the documents in which some
 * clause is too weak to reach the bar even if all others were at their best. The rest get a bound each, from the
 * levels of their impacts. Only those whose bound reaches the bar are scored, the most promising first.
 */
final class Ranker {

    /** Covers the different rounding of a bound and a score, summed in opposite orders over thousands of clauses. */
    private static final float ROUNDING_SLACK = 0.999f;

    /** The most promising of each of this many stripes are scored first, which sets the bar high at once. */
    private static final int STRIPES = 16;

    /** So many are scored together. With more, the bar rises too seldom. */
    private static final int BATCH = 32;

    // A sweep's first stretch has about so many matches, and each next one is some times longer, as the bar is higher.
    private static final int FIRST_STRETCH = 256;
    private static final int STRETCH_GROWTH = 4;

    /** Bounds the lists of a sweep that rules nothing out. */
    private static final int MAX_STRETCH_BLOCKS = 512;

    private static final int NO_CLAUSE = -1;

    private final List<Clause> clauses;
    private final float[] weights;
    private final float[] saturations;
    private final TopScores top;

    /** Added to every score. */
    private final float base;

    /** A bound below this rules a document out. */
    private float bar;

    /** The most that each clause and the later can add in the current segment. */
    private final float[] ceilings;

    private final Contenders finalists = new Contenders(BATCH);

    /** For each segment, once it is reached: each clause's postings, scored for its matches. */
    private final Postings[][] scored;

    private int segment;

    /** Those of the current segment. */
    private Postings[] postings = {};

    private Ranker(List<Clause> clauses, float base, TopScores top) {
        this.scored = new Postings[top.segmentCount()][];
        this.clauses = clauses;
        this.base = base;
        this.top = top;
        this.bar = top.threshold() * ROUNDING_SLACK - base;
        this.weights = new float[clauses.size()];
        this.saturations = new float[weights.length];
        this.ceilings = new float[weights.length + 1];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = clauses.get(i).weight();
            saturations[i] = clauses.get(i).saturation();
        }
    }

    /** Offers all matches that can get in to the collector. Takes the matches apart as it goes. */
    static void collect(List<Clause> clauses, float base, Matches matches, TopScores top, Deadline deadline) {
        Ranker ranker = new Ranker(clauses, base, top);
        boolean[] exhausted = new boolean[top.segmentCount()];
        for (int segment = 0; segment < exhausted.length; segment++) {
            int[] few = matches.in(segment).listed();
            exhausted[segment] = few != null;
            // So few matches need no turns.
            if (few != null && few.length > 0) {
                deadline.check();
                if (ranker.enter(segment, 0, matches.in(segment))) {
                    ranker.sift(new Contenders(few.clone(), new float[few.length], few.length), 0, 0);
                }
                matches.in(segment).set(few, 0);
            }
        }
        for (int lead = 0; lead < clauses.size(); lead++) {
            deadline.check();
            for (int segment = 0; segment < exhausted.length; segment++) {
                exhausted[segment] = exhausted[segment] || !ranker.takeTurn(lead, segment, matches.in(segment));
            }
        }
        for (int segment = 0; segment < exhausted.length && ranker.bar <= 0; segment++) {
            ranker.offerUnscored(segment, matches.in(segment));
        }
    }

    /** Whether some of the matches may get in, as far as that can be told without adding up any frequencies. */
    static boolean mayGetIn(List<Clause> clauses, float base, Matches matches, TopScores top) {
        for (int segment = 0; segment < top.segmentCount(); segment++) {
            float most = base;
            for (Clause clause : clauses) {
                most += clause.mostAmong(segment, matches.in(segment));
            }
            if (most >= top.threshold() * ROUNDING_SLACK) {
                return true;
            }
        }
        return false;
    }

    /** Says whether the clauses from the lead on can together reach the bar in that segment. */
    private boolean enter(int next, int lead, DocSet matches) {
        segment = next;
        if (scored[next] == null) {
            scored[next] = new Postings[weights.length];
            for (int i = 0; i < weights.length; i++) {
                scored[next][i] = clauses.get(i).scoredIn(next, matches);
            }
        }
        postings = scored[next];
        sumCeilings(lead);
        return ceilings[lead] >= bar;
    }

    private void sumCeilings(int lead) {
        for (int i = weights.length - 1; i >= lead; i--) {
            ceilings[i] = ceilings[i + 1] + score(i, postings[i].ceiling());
        }
    }

    /** Scores the unseen matches that hold the lead clause. False if no unseen match can get in any more. */
    private boolean takeTurn(int lead, int next, DocSet unseen) {
        if (scored[next] != null && scored[next][lead].size() == 0) {
            return true;
        }
        if (!enter(next, lead, unseen) || unseen.nextBlock(0) == DocSet.END) {
            return false;
        }
        if (postings[lead].isDense()) {
            sweep(lead, unseen);
        } else {
            followList(lead, unseen);
        }
        return true;
    }

    /** A list's own frequencies lie side by side, and a rare word's own score rules most of its documents out. */
    private void followList(int lead, DocSet unseen) {
        Postings leading = postings[lead];
        int[] ranks = leading.takeFrom(unseen);
        Contenders hopeful = new Contenders(ranks, leading.frequenciesAt(ranks), ranks.length);
        if (bar <= 0 && ranks.length > 2 * BATCH && ceilings[lead + 1] < ceilings[lead] / 2) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                int best = hopeful.highestIn(stripe, STRIPES);
                finalists.add(leading.docAt(hopeful.doc(best)), score(lead, hopeful.score(best)));
                hopeful.strike(best);
            }
            finish(finalists, lead + 1);
        }
        resolve(hopeful, lead, ceilings[lead + 1]);
        sift(hopeful, lead, lead + 1);
    }

    /** Scores a list's ranks by its own clause, less those that could not reach the bar with all that others add. */
    private void resolve(Contenders ranks, int list, float fromOthers) {
        float needed = Math.max(0, bar - fromOthers);
        ranks.dropBelow(needed < weights[list] ? needed * saturations[list] / (weights[list] - needed) : 0);
        ranks.resolve(postings[list], weights[list], saturations[list]);
    }

    /** A document that falls short here would in every later turn too, so it leaves the matches for good. */
    private void sweep(int lead, DocSet unseen) {
        List<ScoreBounds> dense = new ArrayList<>();
        for (int i = lead; i < weights.length; i++) {
            if (postings[i].isDense()) {
                dense.add(bounds(i));
            } else if (postings[i].size() > 0) {
                exhaust(i, lead, unseen);
            }
        }
        ImpactSieve sieve = new ImpactSieve(dense, unseen);
        int blocks = unseen.blockCount();
        long stretch = bar > 0 ? blocks : (long) FIRST_STRETCH * blocks / (unseen.size() + 1) + 1;
        for (int from = 0, to; from < blocks; from = to) {
            stretch = Math.min(stretch, MAX_STRETCH_BLOCKS);
            to = (int) Math.min(blocks, from + stretch);
            if (bar > 0) {
                sieve.retainReaching(bar, from, to);
            }
            int[] docs = unseen.takeShared(dense.get(0).members(), from, to);
            sift(new Contenders(docs, new float[docs.length], docs.length), lead, lead);
            stretch *= STRETCH_GROWTH;
        }
    }

    /** Sees all documents of a list out of turn. Else a sweep would have to reckon with it for every document. */
    private void exhaust(int list, int lead, DocSet unseen) {
        Postings own = postings[list];
        int[] ranks = own.takeFrom(unseen);
        Contenders hopeful = new Contenders(ranks, own.frequenciesAt(ranks), ranks.length);
        float fromOthers = ceilings[list + 1];
        for (int i = lead; i < list; i++) {
            fromOthers += score(i, postings[i].ceiling());
        }
        resolve(hopeful, list, fromOthers);
        bound(hopeful, lead, list);
        scoreMostPromisingFirst(hopeful, lead);
        postings[list] = Postings.EMPTY;
        sumCeilings(lead);
    }

    /** Takes documents with none of the clauses before the lead, and with bounds for those before the next. */
    private void sift(Contenders hopeful, int lead, int next) {
        if (hopeful.size() <= STRIPES) {
            finish(hopeful, next);
        } else {
            bound(hopeful, next, NO_CLAUSE);
            scoreMostPromisingFirst(hopeful, lead);
        }
    }

    /** Takes documents with their bounds. Each is scored afresh, so that all sums are made in one order. */
    private void scoreMostPromisingFirst(Contenders hopeful, int lead) {
        int size = hopeful.size();
        if (size > BATCH) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                int best = hopeful.highestIn(stripe, STRIPES);
                finalists.add(hopeful.doc(best), 0);
                hopeful.strike(best);
            }
            finish(finalists, lead);
        }
        for (int i = 0; i < size; i++) {
            if (hopeful.score(i) >= bar) {
                finalists.add(hopeful.doc(i), 0);
                if (finalists.isFull()) {
                    finish(finalists, lead);
                }
            }
        }
        finish(finalists, lead);
    }

    /** Adds the most that the clauses from the next on can, but for a counted list. Drops those that fall short. */
    private void bound(Contenders hopeful, int next, int counted) {
        for (int i = next; i < weights.length; i++) {
            boolean isCheapToFinish = i + 1 == weights.length && postings[i].isDense();
            if (i > next && bar > ceilings[i] && !isCheapToFinish) {
                hopeful.dropBelow(bar - ceilings[i]);
            }
            if (postings[i].isDense()) {
                hopeful.gainAtMost(bounds(i));
            } else if (postings[i].size() > 0 && i != counted) {
                hopeful.gain(postings[i], weights[i], saturations[i]);
            }
        }
        if (bar > 0) {
            hopeful.dropBelow(bar);
        }
    }

    /** Adds the clauses from the next on to exact scores, for as long as they can reach the bar. */
    private void finish(Contenders contenders, int next) {
        for (int i = next; i < weights.length && contenders.size() > 0; i++) {
            if (postings[i].size() > 0) {
                if (bar > ceilings[i]) {
                    contenders.dropBelow(bar - ceilings[i]);
                }
                contenders.gain(postings[i], weights[i], saturations[i]);
            }
        }
        for (int i = 0; i < contenders.size(); i++) {
            offer(contenders.doc(i), contenders.score(i));
        }
        contenders.clear();
    }

    /** What is left holds no clause, as under a NOT, and matters only while a score of zero can get in. */
    private void offerUnscored(int next, DocSet unscored) {
        segment = next;
        for (int doc = unscored.next(0); doc != DocSet.END; doc = unscored.next(doc + 1)) {
            offer(doc, 0);
        }
    }

    private ScoreBounds bounds(int clause) {
        return postings[clause].bounds(weights[clause], saturations[clause]);
    }

    private float score(int clause, float frequency) {
        return weights[clause] * frequency / (saturations[clause] + frequency);
    }

    private void offer(int doc, float score) {
        if (score >= bar) {
            top.offer(segment, doc, base + score);
            bar = top.threshold() * ROUNDING_SLACK - base;
        }
    }
}
