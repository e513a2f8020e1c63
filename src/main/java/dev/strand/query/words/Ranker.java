package dev.strand.query.words;

import dev.strand.index.Hit;
import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.FieldNorms;
import dev.strand.index.segment.Postings;
import dev.strand.problem.Deadline;
import java.util.List;

/**
 * Finds the best-scoring matches without scoring them all. The result is that of scoring them all.
 *
 * <p>Clauses take turns to lead, rarest first, and each match is looked at in the turn of the first clause that it
 * holds. So the likely winners come early and raise the bar, and a match never has to be probed for earlier clauses.
 * What the remaining clauses could add at most is checked against the bar three times: for a segment, for a block, and
 * for a document after each clause. Common words rarely get a turn at all.
 */
final class Ranker {

    /** Covers the different rounding of a ceiling and a score, summed in opposite orders over thousands of clauses. */
    private static final float ROUNDING_SLACK = 1.001f;

    private final Snapshot snapshot;
    private final List<Clause> clauses;
    private final float[] weights;
    private final TopScores top;

    private final Postings.Cursor[] cursors;

    /** The documents of each clause in the current block. */
    private final long[] blockDocs;

    /** The most that each clause and those after it can add in the current block. */
    private final float[] ceilings;

    private Ranker(Snapshot snapshot, List<Clause> clauses, int k) {
        this.snapshot = snapshot;
        this.clauses = clauses;
        this.top = new TopScores(snapshot.segments(), k);
        this.weights = new float[clauses.size()];
        this.cursors = new Postings.Cursor[weights.length];
        this.blockDocs = new long[weights.length];
        this.ceilings = new float[weights.length + 1];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = clauses.get(i).weight();
        }
    }

    /** The page of the best matches. Takes the matches apart as it goes. */
    static List<Hit> best(
            Snapshot snapshot, List<Clause> clauses, Matches matches, int offset, int limit, Deadline deadline) {
        Ranker ranker = new Ranker(snapshot, clauses, offset + limit);
        boolean[] exhausted = new boolean[snapshot.segments().size()];
        for (int lead = 0; lead < clauses.size(); lead++) {
            for (int segment = 0; segment < exhausted.length; segment++) {
                if (!exhausted[segment]) {
                    deadline.check();
                    exhausted[segment] = !ranker.takeTurn(lead, segment, matches.in(segment));
                }
            }
        }
        // What is left holds no clause, as under a NOT, and matters only if the page is not full.
        for (int segment = 0; segment < exhausted.length; segment++) {
            DocSet unscored = matches.in(segment);
            for (int doc = unscored.next(0); doc != DocSet.END && !ranker.top.isFull(); doc = unscored.next(doc + 1)) {
                ranker.top.offer(segment, doc, 0);
            }
        }
        return ranker.top.hits(offset);
    }

    /** Scores the unseen matches that hold the lead clause. False if no unseen match can get in any more. */
    private boolean takeTurn(int lead, int segment, DocSet unseen) {
        int block = unseen.nextBlock(0);
        if (block == DocSet.END || !open(lead, segment)) {
            return false;
        }
        Postings.Cursor leader = cursors[lead];
        while ((block = leader.nextBlock(block)) != DocSet.END) {
            long docs = unseen.take(block, leader.enter(block));
            if (docs != 0 && enter(lead, block, docs)) {
                scoreBlock(lead, segment, block, docs);
            }
            block = unseen.nextBlock(block + 1);
            if (block == DocSet.END) {
                break;
            }
        }
        return true;
    }

    /** Opens the clauses from the lead on, and says whether together they can reach the bar in this segment. */
    private boolean open(int lead, int segment) {
        FieldNorms norms = snapshot.norms(segment);
        float ceiling = 0;
        for (int i = lead; i < cursors.length; i++) {
            Postings postings = clauses.get(i).in(segment);
            cursors[i] = postings.cursor(norms);
            ceiling += Clause.score(weights[i], norms.ceiling(postings.peak()));
        }
        return reachesBar(ceiling);
    }

    /** Moves the other clauses to the lead's block, and says whether together they can reach the bar there. */
    private boolean enter(int lead, int block, long docs) {
        float ceiling = 0;
        for (int i = cursors.length - 1; i >= lead; i--) {
            blockDocs[i] = i == lead ? docs : cursors[i].enter(block) & docs;
            if (blockDocs[i] != 0) {
                ceiling += Clause.score(weights[i], cursors[i].ceiling());
            }
            ceilings[i] = ceiling;
        }
        return reachesBar(ceiling);
    }

    private void scoreBlock(int lead, int segment, int block, long docs) {
        for (long rest = docs; rest != 0; rest &= rest - 1) {
            long docBit = Long.lowestOneBit(rest);
            float score = 0;
            int i = lead;
            do {
                if ((blockDocs[i] & docBit) != 0) {
                    score += Clause.score(weights[i], cursors[i].frequency(docBit));
                }
            } while (++i < cursors.length && reachesBar(score + ceilings[i]));
            if (i == cursors.length && score >= top.threshold()) {
                top.offer(segment, (block << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(docBit), score);
            }
        }
    }

    private boolean reachesBar(float ceiling) {
        return ceiling * ROUNDING_SLACK >= top.threshold();
    }
}
