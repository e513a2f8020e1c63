package dev.strand.index.vector;

import dev.strand.Internal;
import org.jspecify.annotations.Nullable;

/** A query's direction, and a quick measure of how far a vector is from it: a whole number, the same on every node. */
@Internal
public final class Probe {

    /** With fewer dimensions the signs say too little, and the cosine is cheap enough to be the measure itself. */
    private static final int MIN_FOR_CODES = 256;

    private static final int STEPS_OF_A_COSINE = 2_000;

    private final Direction direction;
    private final long @Nullable [] code;

    public Probe(Direction direction) {
        this.direction = direction;
        this.code = direction.bytes().length < MIN_FOR_CODES ? null : direction.code();
    }

    public int maxDistance() {
        return code == null ? 2 * STEPS_OF_A_COSINE : direction.bytes().length;
    }

    float cosine(VectorPage page, int row) {
        return Math.max(-1, Math.min(1, page.cosine(row, direction)));
    }

    int distance(VectorPage page, int row) {
        return code == null ? Math.round((1 - cosine(page, row)) * STEPS_OF_A_COSINE) : page.differingBits(row, code);
    }

    void distances(VectorPage page, int rows, int[] into) {
        if (code != null) {
            page.differingBits(rows, code, into);
            return;
        }
        for (int row = 0; row < rows; row++) {
            into[row] = distance(page, row);
        }
    }
}
