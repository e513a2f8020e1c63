package dev.strand.index.segment;

import dev.strand.strings.CompactInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Where a term stands in a segment, or any of the several that a prefix or an inner word stands for.
 *
 * @param bounds pairs of a start and an end among all positions
 * @param ascending whether that is the run of one term, which can be searched without being read
 */
record Places(CompactInts positions, int[] bounds, boolean ascending) {

    private static final int DECODED_AT_ONCE = 4_096;

    /** Up to here, marking the matches takes far less room than marking all of these. */
    private static final int FEW_MATCHES = 512;

    int size() {
        int size = 0;
        for (int i = 0; i < bounds.length; i += 2) {
            size += bounds[i + 1] - bounds[i];
        }
        return size;
    }

    Positions all() {
        if (ascending) {
            return new Positions(positions.toArray(bounds[0], bounds[1]));
        }
        IntArrayList all = new IntArrayList(size());
        forEach(all::add);
        return sorted(all);
    }

    /** Those within some ranges of positions, given as ascending pairs of a start and an end. */
    Positions within(int[] ranges) {
        IntArrayList kept = new IntArrayList();
        if (!ascending) {
            forEach(position -> {
                if (isWithin(ranges, position)) {
                    kept.add(position);
                }
            });
            return sorted(kept);
        }
        for (int i = 0, at = bounds[0]; i < ranges.length; i += 2) {
            for (at = positions.gallop(at, bounds[1], ranges[i]);
                    at < bounds[1] && positions.get(at) < ranges[i + 1];
                    at++) {
                kept.add(positions.get(at));
            }
        }
        return new Positions(kept.toIntArray());
    }

    /** Keeps the matches from which {@code distance} steps lead to one of these. */
    void retainIn(Positions matches, int distance) {
        if (ascending) {
            matches.retainFollowedBy(positions, bounds[0], bounds[1], distance);
        } else if (matches.size() > FEW_MATCHES) {
            BitSet marks = new BitSet();
            forEach(marks::set);
            matches.retainWhere(marks, distance, true);
        } else if (matches.size() > 0) {
            matches.retainFollowedByAny(this::forEach, distance);
        }
    }

    private void forEach(IntConsumer visitor) {
        for (int i = 0; i < bounds.length; i += 2) {
            for (int from = bounds[i]; from < bounds[i + 1]; from += DECODED_AT_ONCE) {
                for (int position : positions.toArray(from, Math.min(bounds[i + 1], from + DECODED_AT_ONCE))) {
                    visitor.accept(position);
                }
            }
        }
    }

    /** A position is inside if an odd number of the bounds are at or below it. */
    private static boolean isWithin(int[] ranges, int position) {
        int low = 0;
        for (int high = ranges.length; low < high; ) {
            int middle = (low + high) >>> 1;
            low = ranges[middle] <= position ? middle + 1 : low;
            high = ranges[middle] <= position ? high : middle;
        }
        return low % 2 == 1;
    }

    private static Positions sorted(IntArrayList positions) {
        int[] values = positions.toIntArray();
        Arrays.sort(values);
        return new Positions(values);
    }
}
