package dev.strand.query.words;

import dev.strand.index.Matches;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Postings;
import dev.strand.problem.Deadline;
import java.util.List;

/**
 * Finds the best-scoring matches without scoring them all. The result is that of scoring them all.
 *
 * <p>Clauses take turns to lead, rarest first, and each match is looked at in the turn of the first clause that it
 * holds. So the likely winners come early and raise the bar, and a match never has to be probed for earlier clauses.
 * What the remaining clauses could add at most is checked against the bar for a segment, for a block, for the weak
 * documents of a block, and for a document after each clause. Common words rarely get a turn at all.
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

    /** In the current block: each clause's documents, the most it can add, and the most that it and the later can. */
    private final long[] blockDocs;

    private final float[] ceilings;
    private final float[] restCeilings;

    private Ranker(List<Clause> clauses, float base, TopScores top) {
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
        this.restCeilings = new float[weights.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = clauses.get(i).weight();
            saturations[i] = clauses.get(i).saturation();
        }
    }

    /** Offers all matches that can get in to the collector. Takes the matches apart as it goes. */
    static void collect(List<Clause> clauses, float base, Matches matches, TopScores top, Deadline deadline) {
        Ranker ranker = new Ranker(clauses, base, top);
        boolean[] exhausted = new boolean[top.segmentCount()];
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

    /** Scores the unseen matches that hold the lead clause. False if no unseen match can get in any more. */
    private boolean takeTurn(int lead, int segment, DocSet unseen) {
        Postings leading = clauses.get(lead).in(segment);
        if (leading.size() == 0) {
            return true;
        }
        if (!open(lead, segment) || unseen.nextBlock(0) == DocSet.END) {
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
        Postings leading = clauses.get(lead).in(segment);
        int[] ranks = leading.takeFrom(unseen);
        float[] frequencies = leading.frequenciesAt(ranks);
        if (bar <= 0 && ranks.length >= 4 * STRIPES) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                int best = highest(frequencies, stripe);
                probe(lead, segment, leading.docAt(ranks[best]), score(lead, frequencies[best]));
                frequencies[best] = -1;
            }
            open(lead, segment);
        }
        float rest = lead + 1 < cursors.length ? segmentCeilings[lead + 1] : 0;
        for (int taken = 0; taken < ranks.length; taken++) {
            // The score and the rest reach the bar, multiplied out to spare a division for each document.
            float frequency = frequencies[taken];
            if (frequency >= 0 && weights[lead] * frequency >= (bar - rest) * (saturations[lead] + frequency)) {
                probe(lead, segment, leading.docAt(ranks[taken]), score(lead, frequency));
            }
        }
    }

    /** Adds the later clauses to the lead's score, for as long as the document can reach the bar. */
    private void probe(int lead, int segment, int doc, float leadScore) {
        float score = leadScore;
        int i = lead + 1;
        for (; i < cursors.length && score + segmentCeilings[i] >= bar; i++) {
            float frequency = cursors[i].frequencyIn(doc);
            if (frequency > 0) {
                score += score(i, frequency);
            }
        }
        if (i == cursors.length) {
            offer(segment, doc, score);
        }
    }

    /** Bounds all blocks at once. One that falls short here would in every later turn too. */
    private void sweep(int lead, int segment, DocSet unseen) {
        float[] blockCeilings = new float[unseen.blockCount()];
        for (int i = lead; i < weights.length; i++) {
            clauses.get(i).in(segment).addCeilings(weights[i], saturations[i], blockCeilings);
        }
        if (bar <= 0 && blockCeilings.length >= 4 * STRIPES) {
            for (int stripe = 0; stripe < STRIPES; stripe++) {
                visit(lead, segment, highest(blockCeilings, stripe), unseen);
            }
            open(lead, segment);
        }
        for (int block = 0; block < blockCeilings.length; block++) {
            if (blockCeilings[block] < bar) {
                unseen.take(block, -1L);
            } else if (unseen.block(block) != 0) {
                visit(lead, segment, block, unseen);
            }
        }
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

    /** Opens the clauses from the lead on, and says whether together they can reach the bar in this segment. */
    private boolean open(int lead, int segment) {
        float ceiling = 0;
        for (int i = cursors.length - 1; i >= lead; i--) {
            Postings postings = clauses.get(i).in(segment);
            cursors[i] = postings.cursor();
            weakCeilings[i] = score(i, postings.weakCeiling());
            ceiling += score(i, postings.ceiling());
            segmentCeilings[i] = ceiling;
        }
        return ceiling >= bar;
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
            restCeilings[i] = ceiling;
        }
        if (ceiling >= bar) {
            scoreAll(lead, segment, block, contenders(lead, docs, ceiling - bar));
        }
    }

    /** Leaves out the documents that lose more than the margin by lacking a clause, or by being weak in one or all. */
    private long contenders(int lead, long docs, float margin) {
        long contenders = docs;
        long strongInAny = 0;
        float lossIfAllWeak = 0;
        for (int i = lead; i < cursors.length; i++) {
            float lossIfWeak = ceilings[i] - weakCeilings[i];
            contenders &= ceilings[i] > margin ? blockDocs[i] : -1L;
            contenders &= lossIfWeak > margin ? cursors[i].strong() : -1L;
            strongInAny |= cursors[i].strong();
            lossIfAllWeak += lossIfWeak > 0 ? lossIfWeak : 0;
        }
        return lossIfAllWeak > margin ? contenders & strongInAny : contenders;
    }

    private void scoreAll(int lead, int segment, int block, long docs) {
        for (long rest = docs; rest != 0; rest &= rest - 1) {
            long docBit = Long.lowestOneBit(rest);
            float score = 0;
            int i = lead;
            do {
                if ((blockDocs[i] & docBit) != 0) {
                    score += score(i, cursors[i].frequency(docBit));
                }
            } while (++i < cursors.length && score + restCeilings[i] >= bar);
            if (i == cursors.length) {
                offer(segment, (block << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(docBit), score);
            }
        }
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
