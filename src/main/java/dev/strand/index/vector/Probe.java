package dev.strand.index.vector;

import dev.strand.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A query's direction, and a quick measure of how far a vector is from it: a whole number, the same on every node. */
@Internal
public final class Probe {

    /** With fewer dimensions the signs say too little, and the cosine is cheap enough to be the measure itself. */
    static final int MIN_FOR_SIGNS = 256;

    static final int STEPS_OF_A_COSINE = 2_000;

    /** The signs of a query's smallest dimensions are noise. Without this share, half as many near rows were missed. */
    private static final double IGNORED = 0.45;

    private final Direction direction;
    private final DotProduct product;
    private final int[] telling;

    public Probe(Direction direction) {
        byte[] bytes = direction.bytes();
        int[] sizes = new int[bytes.length];
        Arrays.setAll(sizes, i -> Math.abs(bytes[i]));
        Arrays.sort(sizes);
        int least = Math.max(1, sizes[(int) (sizes.length * IGNORED)]);
        this.direction = direction;
        this.product = new DotProduct(bytes);
        this.telling = IntStream.range(0, bytes.length)
                .filter(i -> Math.abs(bytes[i]) >= least)
                .toArray();
    }

    public int maxDistance() {
        return direction.bytes().length < MIN_FOR_SIGNS ? 2 * STEPS_OF_A_COSINE : telling.length;
    }

    float cosine(VectorPage page, int row) {
        float cosine = product.with(page.bytes(), row * page.dimensions()) * page.scales()[row] * direction.scale();
        return Math.max(-1, Math.min(1, cosine));
    }

    Distances distancesIn(SignPlanes signs) {
        return signs.differencesFrom(direction, telling);
    }
}
