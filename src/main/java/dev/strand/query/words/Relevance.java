package dev.strand.query.words;

import dev.strand.Internal;
import java.util.List;

/**
 * Turns one query's scores into figures from 0 to 1, which can be compared with those of other queries and indexes.
 */
@Internal
public final class Relevance {

    /** Where nothing is ranked, every hit is all that was asked for. */
    public static final Relevance UNRANKED = new Relevance(List.of(Leniency.TYPED), 0, 1);

    /** For scores that are on this scale already, as far as 1. */
    public static final Relevance AS_SCORED = new Relevance(List.of(), 0, 1);

    /** One more mention of a word, or a text twice as long, moves a score by about this share. */
    private static final float NEAR = 0.25f;

    private final List<Leniency> tiers;
    private final float stride;
    private final float share;

    /**
     * Takes the least lenient tier first.
     *
     * @param stride what the scores of one tier are above those of the next
     * @param share of the query's words that its hits have
     */
    Relevance(List<Leniency> tiers, float stride, float share) {
        this.tiers = tiers;
        this.stride = stride;
        this.share = share;
    }

    /** A hit as typed has more than 0.8, with a variant 0.7, with a typo 0.5 and with a guess 0.4, times the share. */
    public float of(float score) {
        if (tiers.isEmpty()) {
            return Math.min(1, score);
        }
        float own = stride > 0 ? Math.min(1, ownPart(score) / stride) : 1;
        return share
                * switch (tiers.get(tiers.size() - 1 - tiersBelow(score))) {
                    case TYPED -> 0.8f + 0.2f * own;
                    case VARIANT -> 0.7f + 0.1f * own;
                    case TYPO -> 0.5f + 0.2f * own;
                    case GUESS -> 0.4f + 0.1f * own;
                };
    }

    /** How far below a score another is still a near tie. */
    public float nearness(float score) {
        return NEAR * ownPart(score);
    }

    private float ownPart(float score) {
        return score - tiersBelow(score) * stride;
    }

    private int tiersBelow(float score) {
        return stride > 0 ? Math.min(tiers.size() - 1, (int) (score / stride)) : 0;
    }
}
