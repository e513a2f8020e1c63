package dev.strand.index.vector;

import java.util.Arrays;

/**
 * The signs of some vectors: for each dimension a <i>plane</i>, with a bit for each row that is positive there. Vectors
 * at a small angle differ in few signs.
 *
 * <p>Differences are counted as hardware would, by full adders on whole planes, in loops that the compiler turns into
 * vector instructions. That takes under half the time of counting the bits of each row.
 */
record SignPlanes(long[][] planes) {

    private static final int BYTES_PER_ARRAY = 20;

    static SignPlanes empty(int dimensions) {
        return new SignPlanes(new long[dimensions][0]);
    }

    int capacity() {
        return planes[0].length * Long.SIZE;
    }

    /** A copy with room for more. */
    SignPlanes grown(int rows) {
        return new SignPlanes(Arrays.stream(planes)
                .map(plane -> Arrays.copyOf(plane, (rows + Long.SIZE - 1) / Long.SIZE))
                .toArray(long[][]::new));
    }

    void set(int row, Direction direction) {
        for (int dimension = 0; dimension < planes.length; dimension++) {
            planes[dimension][row / Long.SIZE] |= direction.bytes()[dimension] > 0 ? 1L << row : 0;
        }
    }

    /** In how many of some dimensions each row has another sign than the query. */
    Distances differencesFrom(Direction query, int[] dimensions) {
        int digits = Integer.SIZE - Integer.numberOfLeadingZeros(dimensions.length | 1);
        long[][] sums = new long[digits][planes[0].length];
        // Carries wait here for a second of their weight, so that each adder takes in two. The first stays zero.
        long[][] waiting = new long[digits + 1][planes[0].length];
        long[] carry = new long[planes[0].length];
        for (int pair = 0; 2 * pair < dimensions.length; pair++) {
            int first = dimensions[2 * pair];
            boolean hasSecond = 2 * pair + 1 < dimensions.length;
            int second = hasSecond ? dimensions[2 * pair + 1] : first;
            add(
                    sums[0],
                    planes[first],
                    flip(query, first),
                    hasSecond ? planes[second] : waiting[0],
                    hasSecond ? flip(query, second) : 0,
                    carry);
            int digit = 1;
            for (; (pair >>> (digit - 1) & 1) == 1; digit++) {
                add(sums[digit], waiting[digit], 0, carry, 0, carry);
            }
            long[] spare = waiting[digit];
            waiting[digit] = carry;
            carry = spare;
        }
        Arrays.fill(carry, 0);
        for (int digit = 1, pairs = (dimensions.length + 1) / 2; digit < digits; digit++) {
            add(sums[digit], waiting[(pairs >>> (digit - 1) & 1) == 1 ? digit : 0], 0, carry, 0, carry);
        }
        return new Distances.Sliced(sums);
    }

    long memoryBytes() {
        return (long) planes.length * (BYTES_PER_ARRAY + capacity() / Byte.SIZE);
    }

    /** What turns a plane into its differences from the query. */
    private static long flip(Direction query, int dimension) {
        return query.bytes()[dimension] > 0 ? -1L : 0;
    }

    private static void add(long[] sum, long[] first, long firstFlip, long[] second, long secondFlip, long[] carry) {
        for (int i = 0; i < sum.length; i++) {
            long one = first[i] ^ firstFlip;
            long other = second[i] ^ secondFlip;
            long before = sum[i];
            sum[i] = before ^ one ^ other;
            carry[i] = (one & other) | (before & (one ^ other));
        }
    }
}
