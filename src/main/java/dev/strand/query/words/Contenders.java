package dev.strand.query.words;

import dev.strand.index.segment.Impacts;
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

    /** Moves the highest so many, or a few more, to contenders of their own. Here they are left with no chance. */
    Contenders takeLeaders(int count) {
        int[] indexes = Leaders.among(scores, size, count);
        Contenders taken = new Contenders(indexes, indexes.length);
        for (int i = 0; i < indexes.length; i++) {
            int index = indexes[i];
            taken.docs[i] = docs[index];
            taken.scores[i] = scores[index];
            scores[index] = Float.NEGATIVE_INFINITY;
        }
        return taken;
    }

    void offerTo(Bar bar, int segment) {
        for (int i = 0; i < size; i++) {
            bar.offer(segment, docs[i], scores[i]);
        }
    }

    void gainAtMost(Impacts clause, float weight) {
        clause.addBounds(docs, size, weight, scores);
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
