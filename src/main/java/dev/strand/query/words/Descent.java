package dev.strand.query.words;

import dev.strand.index.segment.Champions;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Impacts;
import dev.strand.index.segment.Postings;
import dev.strand.index.segment.Traits;
import org.jspecify.annotations.Nullable;

/** One clause in one segment, as a ranking takes its documents: tier by tier from the top, and then all the rest. */
final class Descent {

    private final Postings postings;
    private final @Nullable Impacts impacts;
    private final float weight;
    private final float saturation;
    private final int pickedFrom;
    private Champions champions;
    private float ceiling;
    private boolean isInAll;

    // The tiers that it takes to lower the ceiling: one, unless equal frequencies go on past its end.
    private int stepSize;
    private float ceilingAfterStep;

    /** Takes whether all matches are known to have it. */
    Descent(Clause clause, Postings postings, boolean isInAll) {
        this.isInAll = isInAll;
        this.postings = postings;
        this.weight = clause.weight();
        this.saturation = clause.saturation();
        this.impacts = saturation >= Impacts.SATURATION ? postings.impacts() : null;
        this.champions = postings.champions();
        this.pickedFrom = Math.max(postings.size(), champions.pickedFrom());
        this.ceiling = postings.size() == 0 ? 0 : score(postings.ceiling());
        measureStep();
    }

    /** How many documents have it, matches or not. */
    int size() {
        return postings.size();
    }

    /** How many its tiers were picked from. That is more if it counts in only some of them. */
    int pickedFrom() {
        return pickedFrom;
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

    /** Of the unseen matches in the next step. */
    Sample sampleOfStep(DocSet unseen) {
        int read = Math.min(champions.size(), 2 * Sample.SIZE);
        int[] found = champions.firstIn(unseen, read);
        return new Sample(found, (int) ((long) stepSize * found.length / read));
    }

    /** Of all unseen matches that have it. The rest of them are taken to lie as close together as the first do. */
    Sample sampleOfRest(DocSet unseen) {
        int[] found = postings.firstIn(unseen, Sample.SIZE);
        if (found.length < Sample.SIZE) {
            return new Sample(found, found.length);
        }
        long likely =
                (long) found.length * unseen.blockCount() / ((found[found.length - 1] >>> DocSet.BLOCK_SHIFT) + 1);
        return new Sample(found, (int) Math.min(likely, Math.min(size(), unseen.size())));
    }

    /** Removes the next tier from the unseen matches, and returns those that were among them. */
    int[] takeTier(DocSet unseen) {
        int[] docs = champions.docs();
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

    boolean hasImpacts() {
        return impacts != null;
    }

    /** Adds no less, and takes a fraction of the time if it has impacts. */
    void addBoundTo(Contenders contenders) {
        if (impacts != null) {
            contenders.gainAtMost(impacts, weight);
        } else {
            addTo(contenders);
        }
    }

    void addIfHeld(Contenders contenders, float gain) {
        contenders.gainIfHolding(postings, gain);
    }

    /** Adds what it takes to gain from it what that document does. */
    void describe(int doc, Traits traits) {
        postings.describe(doc, traits);
    }

    /** How many postings that reads one by one. */
    int readsToDescribe() {
        return postings.readsToDescribe();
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
