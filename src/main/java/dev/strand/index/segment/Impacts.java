package dev.strand.index.segment;

import dev.strand.Internal;
import org.jspecify.annotations.Nullable;

/**
 * For each document of a common term, a byte that bounds its score. That is one read, where the score itself takes a
 * shape, a length and two divisions.
 *
 * <p>A <i>level</i> is the root of the share of the term's weight that the document misses, in 255ths. So the steps are
 * finest near the full weight, where the scores of long documents crowd together.
 */
@Internal
public final class Impacts {

    /** The frequency that gets half of the weight. The bounds hold for any higher one too. */
    public static final float SATURATION = 1.5f;

    static final byte[] NO_LEVELS = {};

    private static final int FULL = 0xFF;

    /** Once the index's average lengths have outgrown the segment's by so much, the bounds rule out too few. */
    private static final float MAX_DRIFT = 1.25f;

    private final Blocks docs;
    private final byte[] levels;
    private final float drift;

    private Impacts(Blocks docs, byte[] levels, float drift) {
        this.docs = docs;
        this.levels = levels;
        this.drift = drift;
    }

    /** Null if they are not worth reading. Takes what turns a peak into a bound. */
    static @Nullable Impacts of(Blocks docs, byte[] levels, float drift) {
        return levels.length == 0 || drift > MAX_DRIFT ? null : new Impacts(docs, levels, drift);
    }

    /** Those of the first {@code size} frequencies. */
    static byte[] levelsOf(float[] frequencies, int size) {
        byte[] levels = new byte[size];
        for (int rank = 0; rank < size; rank++) {
            double missed = SATURATION / (SATURATION + (double) frequencies[rank]);
            levels[rank] = (byte) (int) (FULL * Math.sqrt(missed));
        }
        return levels;
    }

    /** Adds to the sum of each of the first {@code count} wanted documents no less than it scores at that weight. */
    public void addBounds(int[] wanted, int count, float weight, float[] sums) {
        long[] bits = docs.docs().blocks();
        // What a score misses shrinks by less than its frequency grows.
        int steps = (int) Math.ceil(FULL * FULL * (double) drift);
        float step = weight / steps;
        for (int i = 0; i < count; i++) {
            int block = wanted[i] >>> DocSet.BLOCK_SHIFT;
            // Its own bit comes to be the sign, and the later ones fall off.
            long upToIt = bits[block] << ~wanted[i];
            int isHeld = (int) (upToIt >> (Long.SIZE - 1));
            int rank = docs.rankOfBlock(block) + Long.bitCount(upToIt) - 1;
            int level = levels[rank & isHeld] & FULL;
            sums[i] += step * ((steps - level * level) & isHeld);
        }
    }
}
