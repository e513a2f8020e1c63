package dev.strand.index.segment;

import dev.strand.strings.PatchedInts;

/**
 * A stored term's part of the segment's shape numbers, and all that turns one into a frequency.
 *
 * @param first where the number of its first document is
 */
record StoredFrequencies(
        Shapes shapes,
        MainFields main,
        Likeness likeness,
        PatchedInts numbers,
        int first,
        FieldLengths lengths,
        FieldNorms norms) {

    /** Takes a document and its rank. */
    float frequencyIn(int doc, int rank) {
        return shapes.frequency(numbers.get(first + rank), doc, lengths, norms);
    }

    /** Takes the term's first {@code count} documents. */
    float[] firstFrequencies(int[] docs, int count) {
        float[] frequencies = new float[count];
        for (int rank = 0; rank < count; rank++) {
            frequencies[rank] = frequencyIn(docs[rank], rank);
        }
        return frequencies;
    }

    /** Takes {@code count} documents and their ranks, which it overwrites. A negative one has a frequency of zero. */
    void frequenciesIn(int[] docs, int[] ranks, int count, float[] found) {
        // One that is absent reads the first shape, and stays negative. So no branch holds up the next miss.
        for (int i = 0; i < count; i++) {
            int absent = ranks[i] >> 31;
            ranks[i] = numbers.get(first + (ranks[i] & ~absent)) | absent;
        }
        if (main.frequenciesIn(docs, ranks, count, norms, found)) {
            return;
        }
        for (int i = 0; i < count; i++) {
            if (!main.covers(ranks[i])) {
                found[i] = shapes.frequency(ranks[i], docs[i], lengths, norms);
            }
        }
    }
}
