package dev.strand.index.column;

import dev.strand.Internal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A value that so many documents have that its facet is counted 64 documents at a time.
 *
 * @param share of all documents
 * @param docs as bits, not to be changed
 */
@Internal
public record CommonValue(int value, float share, long[] docs) {

    /** The bits of a value that one in so many documents has take as much as the list of those. */
    private static final int SHARE = 32;

    static List<CommonValue> among(Lists docsOfValues, int documents) {
        return numbers(docsOfValues, documents)
                .mapToObj(value -> of(value, docsOfValues, documents))
                .toList();
    }

    static long memoryBytes(Lists docsOfValues, int documents) {
        return numbers(docsOfValues, documents).count() * documents / Byte.SIZE;
    }

    private static IntStream numbers(Lists docsOfValues, int documents) {
        int[] starts = docsOfValues.starts();
        return IntStream.range(0, starts.length - 1)
                .filter(value -> starts[value + 1] - starts[value] > documents / SHARE);
    }

    private static CommonValue of(int value, Lists docsOfValues, int documents) {
        int from = docsOfValues.starts()[value];
        int to = docsOfValues.starts()[value + 1];
        long[] bits = new long[(documents + Long.SIZE - 1) / Long.SIZE];
        for (int i = from; i < to; i++) {
            int doc = docsOfValues.items()[i];
            bits[doc / Long.SIZE] |= 1L << doc;
        }
        return new CommonValue(value, (float) (to - from) / documents, bits);
    }
}
