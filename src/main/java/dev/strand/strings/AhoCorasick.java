package dev.strand.strings;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Finds any number of patterns in one pass over a text (Aho and Corasick, 1975), in flat arrays. Immutable.
 *
 * <p>The states are the prefixes of the patterns, numbered shortest first, so a state's children are neighbours and
 * need no pointers. A text spends most of its time in the short prefixes. Those get a full row of transitions, with
 * failures resolved; the long tail keeps only its children and a failure link.
 */
public final class AhoCorasick {

    public static final int NONE = -1;

    /** At most what is needed for each byte of the patterns, while building. */
    public static final int BYTES_PER_BYTE = 36;

    /** 8 MB. Twice that was no faster on English, as the rows no longer fit the cache. */
    private static final int MAX_ROW_CELLS = 2 << 20;

    /** Told of each place where patterns end. */
    public interface Sink {

        /** The others that end here follow from {@link AhoCorasick#shorter}. */
        void accept(int longestPattern, int end);
    }

    /** Bytes that no pattern has share column zero. */
    private final int[] columns = new int[256];

    private final int width;
    private final int rowCount;
    private final int[] rows;

    private final byte[] labels;
    private final int[] firstChildren;
    private final int[] failures;

    /** For each state, the longest pattern that is a suffix of it. */
    private final int[] longest;

    private final int[] shorter;
    private final int[] lengths;

    /** Takes distinct patterns, none of them empty. They keep their numbers. */
    public AhoCorasick(ByteStrings patterns) {
        this(patterns, MAX_ROW_CELLS);
    }

    AhoCorasick(ByteStrings patterns, int maxRowCells) {
        int[] sorted = new int[patterns.size()];
        Arrays.setAll(sorted, pattern -> pattern);
        IntArrays.quickSort(sorted, patterns::compare);
        int states = 1;
        for (int i = 0; i < sorted.length; i++) {
            states += patterns.length(sorted[i]) - (i == 0 ? 0 : patterns.sharedLength(sorted[i - 1], sorted[i]));
        }
        lengths = new int[sorted.length];
        Arrays.setAll(lengths, patterns::length);
        shorter = new int[sorted.length];
        labels = new byte[states];
        firstChildren = new int[states + 1];
        failures = new int[states];
        longest = new int[states];
        layOutStates(patterns, sorted);

        int used = 1;
        for (int state = 1; state < states; state++) {
            if (columns[labels[state] & 0xFF] == 0) {
                columns[labels[state] & 0xFF] = used++;
            }
        }
        width = used;
        rowCount = Math.max(1, Math.min(states, maxRowCells / width));
        rows = new int[rowCount * width];
        link();
    }

    public void scan(byte[] text, Sink sink) {
        int state = 0;
        for (int at = 0; at < text.length; at++) {
            state = next(state, text[at]);
            if (longest[state] != NONE) {
                sink.accept(longest[state], at + 1);
            }
        }
    }

    /** The longest other pattern that this one ends with, or {@link #NONE}. */
    public int shorter(int pattern) {
        return shorter[pattern];
    }

    public int length(int pattern) {
        return lengths[pattern];
    }

    public long memoryBytes() {
        return 13L * labels.length + (long) Integer.BYTES * (rows.length + 2 * lengths.length + columns.length);
    }

    private int next(int from, byte symbol) {
        int state = from;
        for (; state >= rowCount; state = failures[state]) {
            for (int child = firstChildren[state]; child < firstChildren[state + 1]; child++) {
                if (labels[child] == symbol) {
                    return child;
                }
            }
        }
        return rows[state * width + columns[symbol & 0xFF]];
    }

    /** A state is a run of the sorted patterns, which its children split by their next byte. */
    private void layOutStates(ByteStrings patterns, int[] sorted) {
        int[] runStarts = new int[labels.length];
        int[] runEnds = new int[labels.length];
        runEnds[0] = sorted.length;
        int created = 1;
        for (int state = 0, depth = 0, levelEnd = 1; state < labels.length; state++) {
            if (state == levelEnd) {
                depth++;
                levelEnd = created;
            }
            int i = runStarts[state];
            longest[state] = i < runEnds[state] && lengths[sorted[i]] == depth ? sorted[i++] : NONE;
            firstChildren[state] = created;
            for (; i < runEnds[state]; runEnds[created++] = i) {
                labels[created] = patterns.byteAt(sorted[i], depth);
                runStarts[created] = i;
                while (i < runEnds[state] && patterns.byteAt(sorted[i], depth) == labels[created]) {
                    i++;
                }
            }
        }
        firstChildren[labels.length] = created;
    }

    /** A failure link leads to a shorter prefix, so all that a state needs is done before its turn. */
    private void link() {
        for (int state = 0; state < labels.length; state++) {
            int failure = failures[state];
            if (longest[state] == NONE) {
                longest[state] = longest[failure];
            } else {
                shorter[longest[state]] = longest[failure];
            }
            if (state < rowCount) {
                System.arraycopy(rows, failure * width, rows, state * width, width);
            }
            for (int child = firstChildren[state]; child < firstChildren[state + 1]; child++) {
                failures[child] = state == 0 ? 0 : next(failure, labels[child]);
                if (state < rowCount) {
                    rows[state * width + columns[labels[child] & 0xFF]] = child;
                }
            }
        }
    }
}
