package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.SortedInts;
import dev.strand.problem.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Ranker}'s work in one segment: which matches to score next.
 *
 * <p>There are three kinds of move: the next tier of a clause, all that is left of a clause, and all that is left of
 * the matches. It makes the one that lowers the ceiling most for its cost. So rare words are taken whole, common ones
 * are only skimmed, and a few matches are simply scored. A poor choice costs time, and changes no result.
 */
final class SegmentRanker {

    /** Tiers are taken until they have yielded so many matches, as each batch waits for memory several times. */
    private static final int BATCH = 24;

    // In the time that it takes to test whether a document is a match. Doubling the first two changed little.
    private static final float MOVE_COST = 64;
    private static final float SCORE_COST = 12;
    private static final float BLOCK_COST = 0.5f;

    // So few matches are scored sooner than a move is chosen. A list would have to be spread into bits first.
    private static final int FEW = 48;
    private static final int FEW_LISTED = 192;

    /** A longer move waits until the bar tells how much is needed. */
    private static final int MOST_WITHOUT_A_BAR = 512;

    /** @param clause null for all matches */
    private record Move(@Nullable Descent clause, boolean isTier) {

        static final Move ALL = new Move(null, false);
    }

    private final Descent[] clauses;
    private final DocSet unseen;
    private final int segment;
    private final Bar bar;
    private final Crowds crowds;
    private final BatchScorer scorer;

    /** A double, so that a light clause is still in it when a heavy one is taken off. */
    private double ceiling;

    SegmentRanker(Descent[] clauses, int segment, DocSet matches, Bar bar, Crowds crowds, Deadline deadline) {
        this.clauses = clauses;
        this.unseen = matches;
        this.segment = segment;
        this.bar = bar;
        this.crowds = crowds;
        this.scorer = new BatchScorer(clauses, segment, bar, deadline);
        sumCeilings();
    }

    /** No unseen match scores higher. */
    double ceiling() {
        return ceiling;
    }

    /** Scores some more matches. */
    void advance() {
        narrow();
        scorer.noteCeilings();
        Move move = bestMove();
        if (!Crowds.mayBeAmong(reachOf(move), unseen) || !takeCrowds(move)) {
            make(move);
        }
        sumCeilings();
    }

    private void make(Move move) {
        if (move.clause == null) {
            unseen.takeShared(unseen, scorer::score);
        } else if (move.isTier) {
            scoreTiers(move.clause);
        } else {
            move.clause.takeRest(unseen, scorer::score);
        }
    }

    /** A clause is required once the others cannot reach the bar alone. With a bit set that is cheap to act on. */
    private void narrow() {
        for (Descent clause : clauses) {
            boolean isRequired = ceiling - clause.ceiling() < bar.height();
            if (isRequired && !clause.isInAll() && clause.isDense() && unseen.size() > FEW) {
                clause.require(unseen);
            }
        }
    }

    /** The most matches that it scores. */
    private int reachOf(Move move) {
        return move.clause == null
                ? unseen.size()
                : Math.min(unseen.size(), move.isTier ? move.clause.stepSize() : move.clause.size());
    }

    /** Among the matches that the move would score. Says whether it took so many that another may now be better. */
    private boolean takeCrowds(Move move) {
        Descent clause = move.clause;
        Sample sample = clause == null
                ? Sample.of(unseen)
                : move.isTier ? clause.sampleOfStep(unseen) : clause.sampleOfRest(unseen);
        return Crowds.mayBeAmong(sample.reach(), unseen) && crowds.takeFrom(unseen, sample, clauses, segment, bar);
    }

    private void scoreTiers(Descent first) {
        int[] batch = {};
        for (Descent clause = first; clause != null; clause = nextInBatch(batch.length)) {
            int[] tier = clause.takeTier(unseen);
            batch = batch.length == 0 ? tier : SortedInts.union(batch, tier, tier.length);
            sumCeilings();
        }
        scorer.score(batch, batch.length);
    }

    /** The clause whose tier is to join a batch of that size, if any. A long step is first searched for crowds. */
    private @Nullable Descent nextInBatch(int size) {
        if (size >= BATCH || ceiling < bar.height()) {
            return null;
        }
        Move move = bestMove();
        return move.isTier && !Crowds.mayBeAmong(reachOf(move), unseen) ? move.clause : null;
    }

    private Move bestMove() {
        int unseenCount = unseen.size();
        if (unseenCount <= (unseen.isList() ? FEW_LISTED : FEW)) {
            return Move.ALL;
        }
        float needed = (float) Math.max(Float.MIN_NORMAL, ceiling - Math.max(0, bar.height()));
        float sweep = BLOCK_COST * unseen.blockCount();
        Move best = Move.ALL;
        float bestYield = needed / (MOVE_COST + sweep + SCORE_COST * unseenCount);
        for (Descent clause : clauses) {
            if (clause.ceiling() == 0) {
                continue;
            }
            float scoring = SCORE_COST * Math.min(unseenCount, clause.size());
            float restCost = MOVE_COST + (clause.isDense() ? sweep : clause.size()) + scoring;
            float tierCost = MOVE_COST + clause.stepSize() * (1 + scoring / clause.pickedFrom());
            float restYield = Math.min(needed, clause.ceiling()) / restCost;
            float tierYield = Math.min(needed, clause.ceiling() - clause.ceilingAfterStep()) / tierCost;
            if (Math.max(restYield, tierYield) > bestYield) {
                bestYield = Math.max(restYield, tierYield);
                best = new Move(clause, tierYield > restYield);
            }
        }
        return bar.height() <= 0 && !best.isTier && reachOf(best) > MOST_WITHOUT_A_BAR ? openingOr(best) : best;
    }

    /** A tier in which most documents are matches, and which so sets the bar. That may leave little more to do. */
    private Move openingOr(Move otherwise) {
        for (Descent clause : clauses) {
            if (clause.ceilingAfterStep() < clause.ceiling() && clause.pickedFrom() <= 2L * unseen.size()) {
                return new Move(clause, true);
            }
        }
        return otherwise;
    }

    private void sumCeilings() {
        ceiling = unseen.size() == 0 ? Double.NEGATIVE_INFINITY : 0;
        for (Descent clause : clauses) {
            ceiling += clause.ceiling();
        }
    }
}
