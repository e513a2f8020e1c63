package dev.strand.strings;

import dev.strand.Internal;
import java.util.Arrays;

/**
 * Goes through a run of a suffix array a block at a time, and tells how many bytes each suffix shares with the one
 * before, as far as that is a frequent prefix. Reading the text at every suffix would take four times as long.
 *
 * <p>A prefix of {@link #FREQUENT} suffixes spans a whole block. So within a block, all share what its ends share. More
 * than that counts only if it reaches in from the block before or after, and where it stops is found by bisection.
 */
@Internal
public final class SharedPrefixes {

    public static final int BLOCK = 64;

    /** Prefixes of so many suffixes are all told in full. Of a rarer one, only the start may be. */
    public static final int FREQUENT = 2 * BLOCK;

    private final SuffixArray suffixes;
    private final PackedInts.Reader reader;
    private final int end;
    private final int cap;

    // Each has the block's suffixes, and then the first of the next block.
    private final int[] starts = new int[BLOCK + 1];
    private final int[] shared = new int[BLOCK + 1];
    private final int[] withNext = new int[BLOCK + 1];

    private int first;
    private int size;

    // What the ends of this block share, and those of the next.
    private int depth;
    private int nextDepth;

    /** Lengths above the cap are told as that. The first suffix of the range shares nothing. */
    public SharedPrefixes(SuffixArray suffixes, SuffixArray.Range range, int cap) {
        this.suffixes = suffixes;
        this.reader = suffixes.reader();
        this.first = range.from();
        this.end = range.to();
        this.cap = cap;
        this.nextDepth = depthFrom(first);
    }

    /** Moves to the next block, if there is one. The other methods describe it. */
    public boolean next() {
        first += size;
        if (first == end) {
            return false;
        }
        shared[0] = shared[size];
        size = Math.min(BLOCK, end - first);
        int last = Math.min(BLOCK, end - 1 - first);
        for (int i = 0; i <= last; i++) {
            starts[i] = reader.get(first + i);
        }
        int lastDepth = depth;
        depth = nextDepth;
        nextDepth = depthFrom(first + BLOCK);
        if (last > 0) {
            int ofFirst = shared[0];
            trace(0, last, Math.max(depth, lastDepth), shared);
            trace(last, 0, Math.max(depth, nextDepth), withNext);
            for (int i = 1; i <= last; i++) {
                shared[i] = Math.max(shared[i], withNext[i - 1]);
            }
            shared[0] = ofFirst;
        }
        return true;
    }

    /** The rank of its first suffix. */
    public int first() {
        return first;
    }

    public int size() {
        return size;
    }

    /** Where its suffixes start. Not to be changed. */
    public int[] starts() {
        return starts;
    }

    public int shared(int index) {
        return shared[index];
    }

    private int depthFrom(int rank) {
        return rank >= end - 1
                ? 0
                : suffixes.sharedBetween(reader.get(rank), reader.get(Math.min(end - 1, rank + BLOCK)), cap);
    }

    /** Writes what each suffix shares with that at one end of the block, up to a most. */
    private void trace(int anchor, int otherEnd, int most, int[] lengths) {
        lengths[anchor] = most;
        lengths[otherEnd] = depth;
        bisect(starts[anchor], most, Math.min(anchor, otherEnd), Math.max(anchor, otherEnd), lengths);
    }

    private void bisect(int anchorStart, int most, int low, int high, int[] lengths) {
        if (lengths[low] == lengths[high]) {
            Arrays.fill(lengths, low, high, lengths[low]);
        } else if (high - low > 1) {
            int middle = (low + high) >>> 1;
            lengths[middle] = suffixes.sharedBetween(anchorStart, starts[middle], most);
            bisect(anchorStart, most, low, middle, lengths);
            bisect(anchorStart, most, middle, high, lengths);
        }
    }
}
