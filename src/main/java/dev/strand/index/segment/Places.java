package dev.strand.index.segment;

import dev.strand.strings.SortedLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * Where a term stands in a segment, or any of the several that a prefix or an inner word stands for.
 *
 * @param bounds pairs of a start and an end among all positions
 * @param ascending whether each pair is one term's, as for a word or the forms of a stem. Such a run can be searched
 *     without being read.
 */
record Places(SortedLists positions, int[] bounds, boolean ascending) {

    private interface Selection {
        Positions of(int from, int to);
    }

    int size() {
        int size = 0;
        for (int i = 0; i < bounds.length; i += 2) {
            size += bounds[i + 1] - bounds[i];
        }
        return size;
    }

    Positions all() {
        if (ascending) {
            return united((from, to) -> new Positions(positions.toArray(from, to)));
        }
        IntArrayList all = new IntArrayList(size());
        forEachRun((least, most) -> true, run -> all.addElements(all.size(), run));
        return sorted(all);
    }

    /** The same places in one run of their own. */
    Places merged() {
        BitSet all = new BitSet();
        forEachRun((least, most) -> true, run -> Arrays.stream(run).forEach(all::set));
        SortedLists merged = new SortedLists(all.stream().toArray(), all.cardinality());
        return new Places(merged, new int[] {0, merged.size()}, true);
    }

    /** Those within some ranges of positions, given as ascending pairs of a start and an end. */
    Positions within(int[] ranges) {
        IntArrayList kept = new IntArrayList();
        if (!ascending) {
            Marks marks = new Marks();
            for (int i = 0; i < ranges.length; i += 2) {
                marks.addRange(ranges[i], ranges[i + 1]);
            }
            SortedLists.RunFilter overlaps = (least, most) ->
                    isWithin(ranges, least) || SortedInts.hasBetween(ranges, ranges.length, least, most);
            forEachRun(
                    overlaps,
                    run -> marks.forEachMarked(run, position -> {
                        if (isWithin(ranges, position)) {
                            kept.add(position);
                        }
                    }));
            return sorted(kept);
        }
        return united((from, to) -> within(ranges, from, to));
    }

    private Positions within(int[] ranges, int from, int to) {
        IntArrayList kept = new IntArrayList();
        for (int i = 0, at = from; i < ranges.length && at < to; i += 2) {
            for (at = positions.firstAtLeast(at, to, ranges[i]); at < to && positions.get(at) < ranges[i + 1]; at++) {
                kept.add(positions.get(at));
            }
        }
        return new Positions(kept.elements(), kept.size());
    }

    /** What is selected of each ascending run, in one order. */
    private Positions united(Selection selection) {
        Positions all = bounds.length == 0 ? Positions.none() : selection.of(bounds[0], bounds[1]);
        for (int i = 2; i < bounds.length; i += 2) {
            all = all.with(selection.of(bounds[i], bounds[i + 1]));
        }
        return all;
    }

    /** Keeps the matches from which {@code distance} steps lead to one of these. */
    void retainIn(Positions matches, int distance) {
        if (ascending && bounds.length == 2) {
            matches.retainFollowedBy(positions, bounds[0], bounds[1], distance);
        } else if (ascending) {
            matches.retain(united((from, to) -> matches.followedBy(positions, from, to, distance)));
        } else if (matches.size() > 0) {
            SortedLists.RunFilter isNear = (least, most) -> SortedInts.hasBetween(
                    matches.values(), matches.size(), Math.max(0, least - distance), (long) most - distance);
            matches.retainFollowedByAny(visitor -> forEachRun(isNear, visitor), distance);
        }
    }

    /** Most places of a prefix are those of a few common words, whose runs are narrow enough to be passed over. */
    private void forEachRun(SortedLists.RunFilter filter, Consumer<int[]> visitor) {
        for (int i = 0; i < bounds.length; i += 2) {
            positions.forEachWanted(bounds[i], bounds[i + 1], filter, visitor);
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

    /** Two terms may share a place, as {@code c} and {@code c++} do. */
    private static Positions sorted(IntArrayList positions) {
        int[] values = positions.toIntArray();
        Arrays.sort(values);
        return new Positions(values, SortedInts.dropRepeats(values));
    }
}
