package dev.strand.index.segment;

import dev.strand.strings.NarrowInts;

/**
 * A stored term's part of the segment's shape numbers, and the norms to read them with.
 *
 * @param first where the number of its first document is
 */
record StoredFrequencies(Shapes shapes, NarrowInts numbers, int first, FieldNorms norms) {

    float frequencyAt(int rank) {
        return shapes.frequency(numbers.get(first + rank), norms);
    }

    float[] firstFrequencies(int count) {
        int[] found = numbers.toArray(first, first + count);
        float[] frequencies = new float[count];
        for (int i = 0; i < count; i++) {
            frequencies[i] = shapes.frequency(found[i], norms);
        }
        return frequencies;
    }

    /** For the first {@code count} ranks, which it overwrites. A negative one has a frequency of zero. */
    void frequenciesAt(int[] ranks, int count, float[] found) {
        // One that is absent reads the first shape, and counts it for nothing. So no branch holds up the next miss.
        for (int i = 0; i < count; i++) {
            found[i] = ~ranks[i] >>> 31;
            ranks[i] = numbers.get(first + (ranks[i] & ~(ranks[i] >> 31)));
        }
        for (int i = 0; i < count; i++) {
            found[i] *= shapes.frequency(ranks[i], norms);
        }
    }
}
