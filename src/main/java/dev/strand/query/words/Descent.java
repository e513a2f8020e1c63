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

    Descent(Clause clause, Postings postings) {
        this.postings = postings;
        this.weight = clause.weight();
        this.saturation = clause.saturation();
        this.champions = postings.champions();
        this.ceiling = postings.size() == 0 ? 0 : score(postings.ceiling());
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

    /** Zero if no tier is left. */
    int tierSize() {
        return champions.size();
    }

    float ceilingAfterTier() {
        return champions.size() == 0 ? ceiling : Math.min(ceiling, score(champions.ceilingOfRest()));
    }

    /** Removes the next tier from the unseen matches, and returns those that were among them. */
    int[] takeTier(DocSet unseen) {
        int[] docs = champions.docs();
        ceiling = ceilingAfterTier();
        champions = champions.rest();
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

    private float score(float frequency) {
        return weight * frequency / (saturation + frequency);
    }
}
