package dev.strand.query.words;

import dev.strand.index.segment.Postings;
import dev.strand.index.segment.ScoreBounds;

/**
 * Some documents of one segment whose scores are being added up. They take each clause together, in loops without a
 * branch, so that they wait for memory together.
 */
final class Contenders {

    private final int[] docs;
    private final float[] scores;
    private int[] ranks = {};
    private float[] frequencies = {};
    private int size;

    /** None yet, with room for so many. */
    Contenders(int room) {
        this(new int[room], new float[room], 0);
    }

    /** Takes over the first {@code size} of both. */
    Contenders(int[] docs, float[] scores, int size) {
        this.docs = docs;
        this.scores = scores;
        this.size = size;
    }

    void add(int doc, float score) {
        docs[size] = doc;
        scores[size++] = score;
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size == docs.length;
    }

    int doc(int index) {
        return docs[index];
    }

    float score(int index) {
        return scores[index];
    }

    /** Rules one out. */
    void strike(int index) {
        scores[index] = Float.NEGATIVE_INFINITY;
    }

    void clear() {
        size = 0;
    }

    void dropBelow(float least) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            float score = scores[i];
            docs[kept] = docs[i];
            scores[kept] = score;
            kept += ~Float.floatToRawIntBits(score - least) >>> 31;
        }
        size = kept;
    }

    /** Where the highest score of one of so many stripes is. */
    int highestIn(int stripe, int stripes) {
        int from = size / stripes * stripe;
        int to = from + size / stripes;
        int best = from;
        float highest = scores[best];
        for (int i = from + 1; i < to; i++) {
            if (scores[i] > highest) {
                highest = scores[i];
                best = i;
            }
        }
        return best;
    }

    /** Turns ranks in a list with their frequencies into documents with their scores. */
    void resolve(Postings list, float weight, float saturation) {
        for (int i = 0; i < size; i++) {
            docs[i] = list.docAt(docs[i]);
            scores[i] = weight * scores[i] / (saturation + scores[i]);
        }
    }

    /** One that lacks the clause gains exactly zero. */
    void gain(Postings clause, float weight, float saturation) {
        if (ranks.length < size) {
            ranks = new int[size];
            frequencies = new float[size];
        }
        clause.frequenciesIn(docs, size, ranks, frequencies);
        for (int i = 0; i < size; i++) {
            scores[i] += weight * frequencies[i] / (saturation + frequencies[i]);
        }
    }

    /** Each gains at least what the clause adds to its score. */
    void gainAtMost(ScoreBounds clause) {
        clause.addTo(scores, docs, size);
    }
}
