package dev.strand.query;

import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Postings;
import java.util.List;
import java.util.function.Function;

/** A word or phrase of a query, looked up in every segment, and the second half of BM25F: what it adds to a score. */
final class Clause {

    /** BM25's k1, at its customary value. */
    private static final float SATURATION = 1.2f;

    private final Postings[] postings;
    private final float rarity;
    private int repeats;

    Clause(Snapshot snapshot, Function<LiveSegment, Postings> lookUp) {
        List<LiveSegment> segments = snapshot.segments();
        postings = new Postings[segments.size()];
        int documents = 0;
        for (int i = 0; i < postings.length; i++) {
            postings[i] = lookUp.apply(segments.get(i));
            documents += segments.get(i).count(postings[i]);
        }
        rarity = (float) Math.log1p((snapshot.documentCount() - documents + 0.5) / (documents + 0.5));
    }

    Postings in(int segment) {
        return postings[segment];
    }

    /** Counts one more mention in the query. */
    void repeat() {
        repeats++;
    }

    /** The score that a rising frequency approaches. */
    float weight() {
        return repeats * rarity * (SATURATION + 1);
    }

    static float score(float weight, float frequency) {
        return weight * frequency / (SATURATION + frequency);
    }
}
