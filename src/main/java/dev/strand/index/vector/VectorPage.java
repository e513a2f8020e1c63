package dev.strand.index.vector;

import java.util.Arrays;

/**
 * Some vectors, a row each. The codes lie word by word, all first words together, so that a scan is a few long loops
 * that the compiler turns into vector instructions.
 */
record VectorPage(int dimensions, int[] docs, long[] codes, byte[] bytes, float[] scales) {

    static final int SHIFT = 9;
    static final int MAX_ROWS = 1 << SHIFT;

    static VectorPage empty(int dimensions, int capacity) {
        return new VectorPage(
                dimensions,
                new int[capacity],
                new long[capacity * Direction.wordsOf(dimensions)],
                new byte[capacity * dimensions],
                new float[capacity]);
    }

    static int bytesPerRow(int dimensions) {
        return Integer.BYTES + Direction.wordsOf(dimensions) * Long.BYTES + dimensions + Float.BYTES;
    }

    int capacity() {
        return docs.length;
    }

    /** A copy with room for more. */
    VectorPage grown(int capacity) {
        VectorPage grown = empty(dimensions, capacity);
        for (int row = 0; row < capacity(); row++) {
            grown.set(row, docs[row], get(row));
        }
        return grown;
    }

    void set(int row, int doc, Direction direction) {
        long[] code = direction.code();
        for (int word = 0; word < code.length; word++) {
            codes[word * capacity() + row] = code[word];
        }
        System.arraycopy(direction.bytes(), 0, bytes, row * dimensions, dimensions);
        docs[row] = doc;
        scales[row] = direction.scale();
    }

    Direction get(int row) {
        return new Direction(Arrays.copyOfRange(bytes, row * dimensions, (row + 1) * dimensions), scales[row]);
    }

    float cosine(int row, Direction query) {
        return Direction.dot(query.bytes(), bytes, row * dimensions) * scales[row] * query.scale();
    }

    int differingBits(int row, long[] code) {
        int bits = 0;
        for (int word = 0; word < code.length; word++) {
            bits += Long.bitCount(code[word] ^ codes[word * capacity() + row]);
        }
        return bits;
    }

    /** The same for the first so many rows. */
    void differingBits(int rows, long[] code, int[] into) {
        Arrays.fill(into, 0, rows, 0);
        for (int word = 0; word < code.length; word++) {
            long wanted = code[word];
            int start = word * capacity();
            for (int row = 0; row < rows; row++) {
                into[row] += Long.bitCount(wanted ^ codes[start + row]);
            }
        }
    }
}
