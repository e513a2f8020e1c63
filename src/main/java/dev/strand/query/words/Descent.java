package dev.strand.query.words;

import dev.strand.index.segment.Champions;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Postings;

/** One clause in one segment, as a ranking takes its documents: tier by tier from the top, and then all the rest. */
final class Descent {

    private final Postings postings;
    private final float weight;
    private final float saturation;
    private Champions champions;
    private float ceiling;
    private boolean isInAll;

    // The tiers that it takes to lower the ceiling: one, unless equal frequencies go on past its end.
    private int stepSize;
    private float ceilingAfterStep;

    Descent(Clause clause, Postings postings) {
        this.postings = postings;
        this.weight = clause.weight();
        this.saturation = clause.saturation();
        this.champions = postings.champions();
        this.ceiling = postings.size() == 0 ? 0 : score(postings.ceiling());
        measureStep();
    }

    /** How many documents have it, matches or not. */
    int size() {
        return postings.size();
    }

    boolean isDense() {
        return postings.isDense();
    }

    /** The most that it adds to a document that has not been taken. */
    float ceiling() {
        return ceiling;
    }

    /** How many documents are in the tiers that must be taken for the ceiling to sink. */
    int stepSize() {
        return stepSize;
    }

    /** The same as now if no tiers will lower it. */
    float ceilingAfterStep() {
        return ceilingAfterStep;
    }

    /** Matches or not. */
    int[] nextTier() {
        return champions.docs();
    }

    /** Removes the next tier from the unseen matches, and returns those that were among them. */
    int[] takeTier(DocSet unseen) {
        int[] docs = nextTier();
        ceiling = Math.min(ceiling, score(champions.ceilingOfRest()));
        champions = champions.rest();
        measureStep();
        return unseen.take(docs, docs.length);
    }

    /** The same for all its documents. */
    void takeRest(DocSet unseen, DocSet.BatchVisitor visitor) {
        ceiling = 0;
        isInAll = true;
        postings.takeFrom(unseen, visitor);
    }

    /** Removes the unseen matches that lack it. */
    void require(DocSet unseen) {
        isInAll = true;
        postings.retainIn(unseen);
    }

    /** Whether it is known to be in every document that is being taken. */
    boolean isInAll() {
        return isInAll;
    }

    void addTo(Contenders contenders) {
        contenders.gain(postings, weight, saturation);
    }

    void addIfHeld(Contenders contenders, float gain) {
        contenders.gainIfHolding(postings, gain);
    }

    /** Narrows a set to those that have it. */
    void retainIn(DocSet docs) {
        postings.retainIn(docs);
    }

    /** Narrows a set to some that gain from it what that document does. */
    void retainLike(int doc, DocSet docs) {
        postings.retainLike(doc, docs);
    }

    /** How many postings that reads one by one. */
    int readsToLiken() {
        return postings.readsToLiken();
    }

    private void measureStep() {
        stepSize = 0;
        ceilingAfterStep = ceiling;
        for (Champions tiers = champions; tiers.size() > 0; tiers = tiers.rest()) {
            stepSize += tiers.size();
            ceilingAfterStep = Math.min(ceiling, score(tiers.ceilingOfRest()));
            if (ceilingAfterStep < ceiling) {
                return;
            }
        }
    }

    private float score(float frequency) {
        return weight * frequency / (saturation + frequency);
    }
}
