package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Impacts;
import dev.strand.index.segment.Postings;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A word or phrase of a query in every segment, and the second half of BM25F: what it adds to a score. */
final class Clause {

    /** BM25's k1. Above the customary 1.2, as weighted fields add up to larger frequencies. See docs/search.md. */
    static final float SATURATION = Impacts.SATURATION;

    /** The order rests on live statistics alone, so sums round alike everywhere. */
    static final Comparator<Clause> WEIGHTIEST_FIRST = (a, b) -> Float.compare(b.weight(), a.weight());

    private final Supplier<String> name;
    private final IntFunction<Holders> lookUp;
    private final @Nullable Holders[] holders;
    private int documents;
    private float rarity;
    private float mentions;
    private float saturation = SATURATION;

    /** Takes how to get a segment's postings, which are not looked up before they are needed. */
    Clause(Supplier<String> name, int segments, IntFunction<Holders> lookUp) {
        this.name = name;
        this.lookUp = lookUp;
        this.holders = new Holders[segments];
    }

    /** Sets how many documents of the index have it, and how many there are. */
    Clause heldBy(int documents, int among) {
        this.documents = documents;
        this.rarity = (float) Math.log((Math.max(among, documents) + 1.0) / (documents + 0.5));
        return this;
    }

    /** For what is no word: sets the weight outright, and the frequency that scores half of it. */
    Clause weighing(float weight, float saturation) {
        this.saturation = saturation;
        this.rarity = weight / (SATURATION + 1);
        this.mentions = 1;
        return this;
    }

    /** Only for its documents. */
    Postings in(int segment) {
        return holdersIn(segment).docs();
    }

    /** With their frequencies, at least for those of some documents. */
    Postings scoredIn(int segment, DocSet among) {
        return holdersIn(segment).scoredIn(among);
    }

    /** Whether its frequencies have to be added up from those of several terms, in some segment. */
    boolean isSummed() {
        for (int segment = 0; segment < holders.length; segment++) {
            if (holdersIn(segment).adder() != null) {
                return true;
            }
        }
        return false;
    }

    /** Some that get its full weight. Their frequencies are quick to add up, as most of that can be left out. */
    Postings saturatedIn(int segment) {
        return holdersIn(segment).saturated();
    }

    /** It adds no more to the score of any of those documents. No frequency is added up for this. */
    float mostAmong(int segment, DocSet among) {
        Holders known = holdersIn(segment);
        if (known.adder() != null) {
            return weight();
        }
        float peak = known.docs().countIn(among) == 0 ? 0 : known.docs().ceiling();
        return weight() * peak / (saturation + peak);
    }

    private Holders holdersIn(int segment) {
        Holders known = holders[segment];
        if (known == null) {
            known = lookUp.apply(segment);
            holders[segment] = known;
        }
        return known;
    }

    /** How many live documents have it. */
    int documents() {
        return documents;
    }

    /** Counts one more mention in the query, or a part of one. */
    Clause boost(float mention) {
        mentions += mention;
        return this;
    }

    /** The score that a rising frequency approaches. */
    float weight() {
        return mentions * rarity * (SATURATION + 1);
    }

    float saturation() {
        return saturation;
    }

    @Override
    public String toString() {
        return name.get();
    }
}
