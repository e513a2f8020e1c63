package dev.strand.query.words;

import dev.strand.index.segment.Postings;

/**
 * Some documents of one segment whose scores are being added up. They take each clause together, so that they wait for
 * memory together.
 */
final class Contenders {

    /** With more, the bar rises too seldom. */
    private static final int FULL = 32;

    /** A whole block may come at once. */
    private final int[] docs = new int[FULL + Long.SIZE];

    private final float[] scores = new float[docs.length];
    private final int[] ranks = new int[docs.length];
    private final float[] frequencies = new float[docs.length];
    private int size;

    void add(int doc, float score) {
        docs[size] = doc;
        scores[size++] = score;
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size >= FULL;
    }

    int doc(int index) {
        return docs[index];
    }

    float score(int index) {
        return scores[index];
    }

    void clear() {
        size = 0;
    }

    void dropBelow(float least) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            docs[kept] = docs[i];
            scores[kept] = scores[i];
            kept += ~Float.floatToRawIntBits(scores[i] - least) >>> 31;
        }
        size = kept;
    }

    /** One that lacks the clause gains exactly zero. */
    void gain(Postings clause, float weight, float saturation) {
        clause.frequenciesIn(docs, size, ranks, frequencies);
        for (int i = 0; i < size; i++) {
            scores[i] += weight * frequencies[i] / (saturation + frequencies[i]);
        }
    }
}
