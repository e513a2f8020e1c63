package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Ascending lists of non-negative ints, end to end, as the positions or the documents of all terms are. Whoever reads
 * them knows where each starts. They are in {@link Runs}, and a run that ascends throughout is in {@link EliasFano}'s
 * code. So they take a fifth less than {@link CompactInts} would, and a single value takes longer to get.
 */
@Internal
public final class SortedLists extends Runs {

    public static final int RUN = RUN_SIZE;

    private static final int RUNS_AT_ONCE = 16;

    /** Takes the first {@code size} values. */
    public SortedLists(int[] values, int size) {
        super(values, size, true);
    }

    public SortedLists(BinaryInput in) throws IOException {
        super(in);
    }

    public int get(int index) {
        long header = headers[index >>> RUN_SHIFT];
        return isCoded(header) ? codedValue(header, index & (RUN - 1)) : plainValue(header, index & (RUN - 1));
    }

    /** Brings the start of a value's run into the cache, and returns a number that means nothing. */
    public int fetch(int index) {
        return bits[start(headers[index >>> RUN_SHIFT])];
    }

    /** A range, into the start of an array. */
    public void read(int from, int to, int[] values) {
        unpack(from, to, values);
    }

    /** Told the least value of a run, and a number that none exceeds. */
    public interface RunFilter {
        boolean wants(int least, int most);
    }

    /** Visits the values of a range some at a time, but passes over the runs that the filter does not want. */
    public void forEachWanted(int from, int to, RunFilter filter, Consumer<int[]> visitor) {
        int start = from;
        for (int index = from, end; index < to; index = end) {
            long header = headers[index >>> RUN_SHIFT];
            end = Math.min(to, (index | (RUN - 1)) + 1);
            boolean isWanted = filter.wants(least(header), most(header));
            if (!isWanted || end == to || end - start >= RUNS_AT_ONCE * RUN) {
                int last = isWanted ? end : index;
                if (last > start) {
                    visitor.accept(toArray(start, last));
                }
                start = end;
            }
        }
    }

    /** For each of the first {@code count} of ascending values, how far into an ascending range it is, or -1. */
    public void find(int from, int to, int[] wanted, int count, int[] found) {
        int[] starts = new int[count];
        int[] ends = new int[count];
        int touched = from == to ? 0 : findRuns(from, to, wanted, starts, ends);
        // This only fetches the runs, with no branch in the way of the next miss.
        for (int run = 0; run < touched; run++) {
            long header = headers[starts[run] >>> RUN_SHIFT];
            found[run] = bits[start(header)] + bits[start(header) + length(header) * 3 / 4];
        }
        Arrays.fill(found, 0, count, -1);
        for (int run = 0, i = 0; run < touched; run++) {
            long header = headers[starts[run] >>> RUN_SHIFT];
            int first = starts[run] & -RUN;
            int at = starts[run] - first;
            int end = Math.min(RUN, to - first);
            for (; i < ends[run] && isCoded(header); i++) {
                int index = indexOf(header, wanted[i]);
                found[i] = index >= at && index < end ? first + index - from : -1;
            }
            // Wanted values come in bursts, and one search settles all up to the next value here.
            while (i < ends[run]) {
                at = lowerBound(header, at, end, wanted[i]);
                int value = at < end ? plainValue(header, at) : Integer.MAX_VALUE;
                for (; i < ends[run] && wanted[i] <= value; i++) {
                    found[i] = wanted[i] == value ? first + at - from : -1;
                }
            }
        }
    }

    /**
     * Lists the runs that may hold some wanted values, by their headers alone, and returns their number.
     *
     * @param starts where each starts in the range, with room for one for each wanted value
     * @param ends where its wanted values end
     */
    private int findRuns(int from, int to, int[] wanted, int[] starts, int[] ends) {
        // The last run may go on past the range, so its least value says nothing.
        int tail = Math.max(from, (to - 1) & -RUN);
        int firstOfTail = get(tail);
        int touched = 0;
        for (int i = 0, start = from; i < starts.length; touched++) {
            start = wanted[i] >= firstOfTail ? tail : skip(start, tail, wanted[i] + 1);
            int next = (start | (RUN - 1)) + 1;
            int limit =
                    start == tail ? Integer.MAX_VALUE : next == tail ? firstOfTail : least(headers[next >>> RUN_SHIFT]);
            do {
                i++;
            } while (i < starts.length && wanted[i] < limit);
            starts[touched] = start;
            ends[touched] = i;
        }
        return touched;
    }

    /** In an ascending range, the first index with at least the target, or {@code to}. */
    public int firstAtLeast(int from, int to, int target) {
        int at = skip(from, to, target);
        for (int end = at; at == end && at < to; ) {
            int first = at & -RUN;
            end = Math.min(to, first + RUN);
            at = first + lowerBound(headers[at >>> RUN_SHIFT], at - first, end - first, target);
        }
        return at;
    }

    /** In an ascending range, an index that all values up to the target come before, and at most two runs of others. */
    public int endOfRunsUpTo(int from, int to, int target) {
        int end = (skip(from, to, target + 1) | (RUN - 1)) + 1;
        return end + RUN > to ? to : end;
    }
}
