package dev.strand.query.words;

import dev.strand.problem.Deadline;

/**
 * Scores batches of one segment's matches, and offers those that reach the bar. A batch takes the clauses in their one
 * order, weightiest first, and before each it drops the documents that the remaining clauses could not save. Where
 * words have impacts, a large batch does so twice: for bounds, and then the few that are left for their scores.
 */
final class BatchScorer {

    /** A larger batch is worth thinning out before all of it is scored. */
    private static final int LARGE = 48;

    /** By impacts, a smaller one is too. */
    private static final int MANY = 24;

    /** The most promising are scored first, which sets the bar high at once. They are a page, or so many more. */
    private static final int SPARE = 8;

    /** A clause takes so many documents far longer than it takes to read the clock. */
    private static final int SLOW = 512;

    private final Descent[] clauses;
    private final int segment;
    private final Bar bar;
    private final Deadline deadline;

    /** The most that each clause can add to a document of the batch. */
    private final float[] ceilings;

    /** The same for each clause and all later ones. */
    private final float[] remaining;

    // How many clauses can add to it, and how many of those have impacts.
    private int open;
    private int bounded;

    BatchScorer(Descent[] clauses, int segment, Bar bar, Deadline deadline) {
        this.clauses = clauses;
        this.segment = segment;
        this.bar = bar;
        this.deadline = deadline;
        this.ceilings = new float[clauses.length];
        this.remaining = new float[clauses.length + 1];
    }

    /** To be called before a batch is taken, as the ceilings then sink below its documents. */
    void noteCeilings() {
        open = 0;
        bounded = 0;
        for (int i = clauses.length - 1; i >= 0; i--) {
            ceilings[i] = clauses[i].ceiling();
            remaining[i] = remaining[i + 1] + ceilings[i];
            open += ceilings[i] > 0 ? 1 : 0;
            bounded += ceilings[i] > 0 && clauses[i].hasImpacts() ? 1 : 0;
        }
    }

    /** Takes over the first {@code count} of ascending documents. */
    void score(int[] docs, int count) {
        Contenders batch = new Contenders(docs, count);
        if (count > LARGE && bar.height() > 0 && bounded < open) {
            dropLacking(batch);
        }
        if (batch.size() > MANY && bounded > 0) {
            thinByBounds(batch);
        }
        finish(batch, 0);
    }

    /** Bounds are so close to the scores that few are left once those with the highest have set the bar. */
    private void thinByBounds(Contenders batch) {
        for (int i = 0; i < clauses.length && batch.size() > 0; i++) {
            if (ceilings[i] > 0) {
                clauses[i].addBoundTo(batch);
                dropHopeless(batch, remaining[i + 1]);
            }
        }
        if (batch.size() > bar.places() + SPARE) {
            Contenders leaders = batch.takeLeaders(bar.places());
            leaders.resetScores();
            finish(leaders, 0);
            batch.dropBelow(Math.max(0, bar.height()));
        }
        batch.resetScores();
    }

    /** Drops those that lack too many clauses. That reads no frequency. */
    private void dropLacking(Contenders batch) {
        float certain = 0;
        for (int i = 0; i < clauses.length && batch.size() > 0; i++) {
            if (clauses[i].isInAll()) {
                certain += ceilings[i];
            } else if (ceilings[i] > 0) {
                clauses[i].addIfHeld(batch, ceilings[i]);
                dropHopeless(batch, certain + remaining[i + 1]);
            }
        }
        batch.resetScores();
    }

    private void finish(Contenders batch, int next) {
        boolean isPrimed = next > 0;
        for (int i = next; i < clauses.length && batch.size() > 0; i++) {
            if (ceilings[i] == 0) {
                continue;
            }
            clauses[i].addTo(batch);
            if (!isPrimed && batch.size() > LARGE) {
                finish(batch.takeLeaders(bar.places() + SPARE), i + 1);
                batch.dropBelow(Math.max(0, bar.height() - remaining[i + 1]));
            } else {
                dropHopeless(batch, remaining[i + 1]);
            }
            isPrimed = true;
        }
        batch.offerTo(bar, segment);
    }

    private void dropHopeless(Contenders batch, float toCome) {
        if (batch.size() > SLOW) {
            deadline.check();
        }
        if (bar.height() > toCome) {
            batch.dropBelow(bar.height() - toCome);
        }
    }
}
