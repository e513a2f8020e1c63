package dev.strand.query.words;

import dev.strand.index.segment.Postings;

/** A word or phrase of a query, looked up in every segment, and the second half of BM25F: what it adds to a score. */
final class Clause {

    /** BM25's k1. Above the customary 1.2, as weighted fields add up to larger frequencies. See docs/search.md. */
    static final float SATURATION = 1.6f;

    private final Postings[] postings;
    private final float rarity;
    private final int documents;
    private float mentions;

    /** Takes the postings of each segment, how many documents of the index have it, and how many there are. */
    Clause(Postings[] postings, int documents, int among) {
        this.postings = postings;
        this.documents = documents;
        this.rarity = (float) Math.log1p((among - documents + 0.5) / (documents + 0.5));
    }

    Postings in(int segment) {
        return postings[segment];
    }

    /** How many live documents have it. */
    int documents() {
        return documents;
    }

    /** Counts one more mention in the query, or a part of one. */
    void boost(float mention) {
        mentions += mention;
    }

    /** The score that a rising frequency approaches. */
    float weight() {
        return mentions * rarity * (SATURATION + 1);
    }

    static float score(float weight, float frequency) {
        return weight * frequency / (SATURATION + frequency);
    }
}
