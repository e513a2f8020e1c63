package dev.strand.index.vector;

import java.util.Arrays;

/** Some vectors, a row each. */
record VectorPage(int dimensions, int[] docs, byte[] bytes, float[] scales) {

    static final int SHIFT = 9;
    static final int MAX_ROWS = 1 << SHIFT;

    static VectorPage empty(int dimensions, int capacity) {
        return new VectorPage(dimensions, new int[capacity], new byte[capacity * dimensions], new float[capacity]);
    }

    static int bytesPerRow(int dimensions) {
        return Integer.BYTES + dimensions + Float.BYTES;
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
        System.arraycopy(direction.bytes(), 0, bytes, row * dimensions, dimensions);
        docs[row] = doc;
        scales[row] = direction.scale();
    }

    Direction get(int row) {
        return new Direction(Arrays.copyOfRange(bytes, row * dimensions, (row + 1) * dimensions), scales[row]);
    }
}
