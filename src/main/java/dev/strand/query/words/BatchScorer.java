package dev.strand.query.words;

import dev.strand.problem.Deadline;

/**
 * Scores batches of one segment's matches, and offers those that reach the bar. A batch takes the clauses in their one
 * order, weightiest first, and before each it drops the documents that the remaining clauses could not save.
 */
final class BatchScorer {

    /** A larger batch is worth thinning out before all of it is scored. */
    private static final int LARGE = 48;

    /** The most promising of each of this many stripes of it are scored first, which sets the bar high at once. */
    private static final int STRIPES = 16;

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
        for (int i = clauses.length - 1; i >= 0; i--) {
            ceilings[i] = clauses[i].ceiling();
            remaining[i] = remaining[i + 1] + ceilings[i];
        }
    }

    /** Takes over the first {@code count} of ascending documents. */
    void score(int[] docs, int count) {
        Contenders batch = new Contenders(docs, count);
        if (count > LARGE && bar.height() > 0) {
            dropLacking(batch);
        }
        finish(batch, 0);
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
                finish(batch.takeHighest(STRIPES), i + 1);
                batch.dropBelow(Math.max(0, bar.height() - remaining[i + 1]));
            } else {
                dropHopeless(batch, remaining[i + 1]);
            }
            isPrimed = true;
        }
        for (int i = 0; i < batch.size(); i++) {
            bar.offer(segment, batch.doc(i), batch.score(i));
        }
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
