package dev.strand.query.words;

import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.query.words.Interpretation.Tier;
import dev.strand.query.words.Podium.Ties;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Orders matches: by tier, then by score, then by {@link Preferences}, and then by age.
 *
 * <p>A tier's scores start above all that the next can reach, so scores alone tell the order to whoever merges hits.
 */
final class Ranking {

    /** In a best match the preferences also score, up to this share of the most that the words can. */
    private static final float PREFERENCES = 0.05f;

    /** Keeps two tiers apart whatever the rounding. */
    private static final float HEADROOM = 1.01f;

    private final Survey survey;
    private final Interpretation interpretation;
    private final Paraphrases paraphrases;
    private final boolean wantsBest;
    private final float margin;
    private @Nullable Scoring scoring;
    private @Nullable Preferences preferences;

    Ranking(Survey survey, Interpretation interpretation, Paraphrases paraphrases, boolean wantsBest) {
        this.survey = survey;
        this.interpretation = interpretation;
        this.paraphrases = paraphrases;
        this.wantsBest = wantsBest;
        this.margin =
                wantsBest && preferences().size() > 0 ? PREFERENCES * scoring().wordsWeight() : 0;
    }

    /** Made when first needed, which is never if nothing matches. */
    Scoring scoring() {
        if (scoring == null) {
            scoring = new Scoring(survey, interpretation, paraphrases, wantsBest);
        }
        return scoring;
    }

    /** Made when first needed, which for most searches is never. */
    Preferences preferences() {
        if (preferences == null) {
            preferences = new Preferences(
                    survey, interpretation.expander(), paraphrases.all().get(0), wantsBest);
        }
        return preferences;
    }

    /** Takes the matches apart as it goes. */
    List<SegmentHit> page(Matches matches, int offset, int limit, Ties ties) {
        List<Tier> tiers = interpretation.tiers();
        if (tiers.size() == 1 && offset == 0 && limit > 0) {
            return best(matches, tiers.get(0), 0, limit, ties);
        }
        List<SegmentHit> hits = new ArrayList<>();
        int toSkip = offset;
        for (int i = 0; i < tiers.size() && hits.size() < limit; i++) {
            int below = tiers.size() - 1 - i;
            Matches own = matches;
            int count = Integer.MAX_VALUE;
            if (below > 0) {
                own = matches.copy();
                own.retainAll(tiers.get(i).found().matches());
                matches.removeAll(own);
                count = own.total();
            }
            if (toSkip < count) {
                float base = below == 0 ? 0 : below * stride();
                List<SegmentHit> best =
                        best(own, tiers.get(i), base, Math.min(count, toSkip + limit - hits.size()), ties);
                hits.addAll(best.subList(Math.min(toSkip, best.size()), best.size()));
            }
            toSkip = Math.max(0, toSkip - count);
        }
        return hits;
    }

    Relevance relevance() {
        int missing = interpretation.missingWords();
        return new Relevance(
                interpretation.tiers().stream().map(Tier::leniency).toList(),
                stride(),
                missing == 0 ? 1 : 1 - (float) missing / interpretation.chunks().size());
    }

    private float stride() {
        return strideOf(scoring().clauses(Leniency.GUESS), margin);
    }

    /** More than these clauses and the preferences can score. */
    static float strideOf(List<Clause> clauses, float margin) {
        float ceiling = 0;
        for (Clause clause : clauses) {
            ceiling += clause.weight();
        }
        return (ceiling + margin) * HEADROOM;
    }

    private List<SegmentHit> best(Matches matches, Tier tier, float base, int k, Ties ties) {
        return new Podium(survey, margin, this::preferences)
                .best(scoring().clauses(tier.leniency()), new Found(tier.found().step(), matches), base, k, ties);
    }
}
