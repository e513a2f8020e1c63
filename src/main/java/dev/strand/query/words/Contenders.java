package dev.strand.query.words;

import dev.strand.index.segment.Postings;
import java.util.Arrays;

/**
 * Some documents of one segment whose scores are being added up. They take each clause together, in loops without a
 * branch, so that they wait for memory together.
 */
final class Contenders {

    private final int[] docs;
    private final float[] scores;
    private final int[] ranks;
    private final float[] frequencies;
    private int size;

    /** Takes over the first {@code size} of ascending documents. */
    Contenders(int[] docs, int size) {
        this.docs = docs;
        this.scores = new float[size];
        this.ranks = new int[size];
        this.frequencies = new float[size];
        this.size = size;
    }

    int size() {
        return size;
    }

    int doc(int index) {
        return docs[index];
    }

    float score(int index) {
        return scores[index];
    }

    void resetScores() {
        Arrays.fill(scores, 0, size, 0);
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

    /** Moves the highest of each of so many stripes to contenders of their own. Here they are left with no chance. */
    Contenders takeHighest(int stripes) {
        Contenders highest = new Contenders(new int[stripes], stripes);
        for (int stripe = 0, length = size / stripes; stripe < stripes; stripe++) {
            int best = stripe * length;
            for (int i = best + 1; i < (stripe + 1) * length; i++) {
                best = scores[i] > scores[best] ? i : best;
            }
            highest.docs[stripe] = docs[best];
            highest.scores[stripe] = scores[best];
            scores[best] = Float.NEGATIVE_INFINITY;
        }
        return highest;
    }

    /** One that lacks the clause gains exactly zero. */
    void gain(Postings clause, float weight, float saturation) {
        clause.frequenciesIn(docs, size, ranks, frequencies);
        for (int i = 0; i < size; i++) {
            scores[i] += weight * frequencies[i] / (saturation + frequencies[i]);
        }
    }

    /** Those that may have the clause gain so much. No frequency is read. */
    void gainIfHolding(Postings clause, float gain) {
        clause.screen(docs, size, ranks);
        for (int i = 0; i < size; i++) {
            scores[i] += (~ranks[i] >>> 31) * gain;
        }
    }
}
