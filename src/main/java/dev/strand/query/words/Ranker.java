package dev.strand.query.words;

import dev.strand.index.Matches;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Postings;
import dev.strand.problem.Deadline;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the best-scoring matches without scoring them all. The result is that of scoring them all.
 *
 * <p>Clauses take turns to lead, rarest first, and each match is looked at in the turn of the first clause that it
 * holds. So the likely winners come early and raise the bar, and a match never has to be probed for earlier clauses.
 * What the remaining clauses could add at most is checked against the bar for a segment, for a block, for the weak
 * documents of a block, and for a document after each clause. Common words rarely get a turn at all, and a
 * handful of matches is scored without turns.
 */
final class Ranker {

    /** Covers the different rounding of a ceiling and a score, summed in opposite orders over thousands of clauses. */
    private static final float ROUNDING_SLACK = 0.999f;

    /** The first turn starts with the most promising of each of this many stripes, which sets the bar high at once. */
    private static final int STRIPES = 12;

    private final List<Clause> clauses;
    private final float[] weights;
    private final float[] saturations;
    private final TopScores top;

    /** Added to every score. */
    private final float base;

    /** A ceiling below this rules a document out. */
    private float bar;

    private final Postings.Cursor[] cursors;

    /** The most that each clause can add to a document in which it is not strong. */
    private final float[] weakCeilings;

    /** The most that each clause and the later can add in the current segment. */
    private final float[] segmentCeilings;

    private final Contenders contenders = new Contenders();

    /** In the current block: each clause's documents, and the most that it can add. */
    private final long[] blockDocs;

    private final float[] ceilings;

    /** For each segment, once it is reached: each clause's postings, scored for its matches. */
    private final Postings[][] scored;

    /** Those of the current segment. */
    private Postings[] postings = {};

    private Ranker(List<Clause> clauses, float base, TopScores top) {
        this.scored = new Postings[top.segmentCount()][];
        this.clauses = clauses;
        this.base = base;
        this.top = top;
        this.weights = new float[clauses.size()];
        this.saturations = new float[weights.length];
        this.cursors = new Postings.Cursor[weights.length];
        this.weakCeilings = new float[weights.length];
        this.segmentCeilings = new float[weights.length];
        this.blockDocs = new long[weights.length];
        this.ceilings = new float[weights.length];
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
            if (few != null && few.length > 0) {
                deadline.check();
                ranker.enter(segment, matches.in(segment));
                ranker.scoreFew(segment, few);
                matches.in(segment).set(few, 0);
            }
        }
        for (int lead = 0; lead < clauses.size(); lead++) {
            deadline.check();
            for (int segment = 0; segment < exhausted.length; segment++) {
                exhausted[segment] = exhausted[segment] || !ranker.takeTurn(lead, segment, matches.in(segment));
            }
        }
        // What is left holds no clause, as under a NOT, and matters only while a score of zero can get in.
        for (int segment = 0; segment < exhausted.length; segment++) {
            DocSet unscored = matches.in(segment);
            for (int doc = ranker.bar > 0 ? DocSet.END : unscored.next(0);
                    doc != DocSet.END;
                    doc = unscored.next(doc + 1)) {
                ranker.offer(segment, doc, 0);
            }
        }
    }

    private void enter(int segment, DocSet matches) {
        if (scored[segment] == null) {
            scored[segment] = new Postings[clauses.size()];
            Arrays.setAll(scored[segment], i -> clauses.get(i).scoredIn(segment, matches));
        }
        postings = scored[segment];
    }

    /** So few matches need no turns. */
    private void scoreFew(int segment, int[] docs) {
        if (!bound(0)) {
            return;
        }
        for (int doc : docs) {
            contenders.add(doc, 0);
            if (contenders.isFull()) {
                finishContenders(0, segment);
            }
        }
        finishContenders(0, segment);
    }

    /** Scores the unseen matches that hold the lead clause. False if no unseen match can get in any more. */
    private boolean takeTurn(int lead, int segment, DocSet unseen) {
        enter(segment, unseen);
        Postings leading = postings[lead];
        if (leading.size() == 0) {
            return true;
        }
        if (!bound(lead) || unseen.nextBlock(0) == DocSet.END) {
            return false;
        }
        if (leading.isDense()) {
            sweep(lead, segment, unseen);
        } else {
            followList(lead, segment, unseen);
        }
        return true;
    }

    /** A rare clause has about a document a block, and its own score there rules most of them out. */
    private void followList(int lead, int segment, DocSet unseen) {
        Postings leading = postings[lead];
        int[] ranks = leading.takeFrom(unseen);
        float[] frequencies = leading.frequenciesAt(ranks);
        if (bar <= 0 && ranks.length >= 4 * STRIPES) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                int best = highest(frequencies, stripe);
                contenders.add(leading.docAt(ranks[best]), score(lead, frequencies[best]));
                frequencies[best] = -1;
            }
            finishContenders(lead + 1, segment);
        }
        float rest = lead + 1 < cursors.length ? segmentCeilings[lead + 1] : 0;
        for (int taken = 0; taken < ranks.length; taken++) {
            // The score and the rest reach the bar, multiplied out to spare a division for each document.
            float frequency = frequencies[taken];
            if (frequency >= 0 && weights[lead] * frequency >= (bar - rest) * (saturations[lead] + frequency)) {
                contenders.add(leading.docAt(ranks[taken]), score(lead, frequency));
                if (contenders.isFull()) {
                    finishContenders(lead + 1, segment);
                }
            }
        }
        finishContenders(lead + 1, segment);
    }

    /** Adds the clauses from the next on to the contenders' scores, for as long as they can reach the bar. */
    private void finishContenders(int next, int segment) {
        for (int i = next; i < weights.length && contenders.size() > 0; i++) {
            if (postings[i].size() > 0) {
                contenders.dropBelow(bar - segmentCeilings[i]);
                contenders.gain(postings[i], weights[i], saturations[i]);
            }
        }
        for (int i = 0; i < contenders.size(); i++) {
            offer(segment, contenders.doc(i), contenders.score(i));
        }
        contenders.clear();
    }

    /** Bounds all blocks at once. One that falls short here would in every later turn too. */
    private void sweep(int lead, int segment, DocSet unseen) {
        float[] blockCeilings = new float[unseen.blockCount()];
        for (int i = lead; i < weights.length; i++) {
            postings[i].addCeilings(weights[i], saturations[i], blockCeilings);
        }
        open(lead);
        if (bar <= 0 && blockCeilings.length >= 4 * STRIPES) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                visit(lead, segment, highest(blockCeilings, stripe), unseen);
            }
            finishContenders(lead, segment);
            open(lead);
        }
        for (int block = 0; block < blockCeilings.length; block++) {
            if (blockCeilings[block] < bar) {
                unseen.take(block, -1L);
            } else if (unseen.block(block) != 0) {
                visit(lead, segment, block, unseen);
            }
        }
        finishContenders(lead, segment);
    }

    /** Where the highest value of one stripe of an array is. */
    private static int highest(float[] values, int stripe) {
        int width = values.length / STRIPES;
        int best = stripe * width;
        float highest = values[best];
        for (int i = best + 1; i < (stripe + 1) * width; i++) {
            if (values[i] > highest) {
                highest = values[i];
                best = i;
            }
        }
        return best;
    }

    /** Says whether the clauses from the lead on can together reach the bar in this segment. */
    private boolean bound(int lead) {
        float ceiling = 0;
        for (int i = weights.length - 1; i >= lead; i--) {
            ceiling += score(i, postings[i].ceiling());
            segmentCeilings[i] = ceiling;
        }
        return ceiling >= bar;
    }

    private void open(int lead) {
        for (int i = lead; i < cursors.length; i++) {
            cursors[i] = postings[i].cursor();
            weakCeilings[i] = score(i, postings[i].weakCeiling());
        }
    }

    private void visit(int lead, int segment, int block, DocSet unseen) {
        long docs = unseen.take(block, cursors[lead].enter(block));
        if (docs == 0) {
            return;
        }
        float ceiling = 0;
        for (int i = cursors.length - 1; i >= lead; i--) {
            blockDocs[i] = i == lead ? docs : cursors[i].enter(block) & docs;
            ceilings[i] = blockDocs[i] == 0 ? 0 : score(i, cursors[i].ceiling());
            ceiling += ceilings[i];
        }
        for (long rest = ceiling >= bar ? hopeful(lead, docs, ceiling - bar) : 0; rest != 0; rest &= rest - 1) {
            contenders.add((block << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest), 0);
        }
        if (contenders.isFull()) {
            finishContenders(lead, segment);
        }
    }

    /** Leaves out the documents that lose more than the margin by lacking a clause, or by being weak in one or all. */
    private long hopeful(int lead, long docs, float margin) {
        long hopeful = docs;
        long strongInAny = 0;
        float lossIfAllWeak = 0;
        for (int i = lead; i < cursors.length; i++) {
            float lossIfWeak = ceilings[i] - weakCeilings[i];
            hopeful &= ceilings[i] > margin ? blockDocs[i] : -1L;
            hopeful &= lossIfWeak > margin ? cursors[i].strong() : -1L;
            strongInAny |= cursors[i].strong();
            lossIfAllWeak += lossIfWeak > 0 ? lossIfWeak : 0;
        }
        return lossIfAllWeak > margin ? hopeful & strongInAny : hopeful;
    }

    private float score(int clause, float frequency) {
        return weights[clause] * frequency / (saturations[clause] + frequency);
    }

    private void offer(int segment, int doc, float score) {
        if (score >= bar) {
            top.offer(segment, doc, base + score);
            bar = top.threshold() * ROUNDING_SLACK - base;
        }
    }
}
