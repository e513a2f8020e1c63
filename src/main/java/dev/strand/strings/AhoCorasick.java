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

    /** 8 MB: on English, rows for the prefixes of up to about five letters. */
    private static final int MAX_ROW_CELLS = 2 << 20;

    /** Stepping, looking up and reporting are loops of their own over this much text, so their cache misses overlap. */
    private static final int CHUNK = 1_024;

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

    /** For each pattern its length and then the next shorter one, side by side as they are always read together. */
    private final int[] endings;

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
        endings = new int[2 * sorted.length];
        Arrays.setAll(endings, at -> patterns.length(at / 2));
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
        int[] states = new int[Math.min(text.length, CHUNK)];
        int[] ends = new int[states.length];
        for (int from = 0, state = 0; from < text.length; from += CHUNK) {
            int count = Math.min(CHUNK, text.length - from);
            state = follow(state, text, from, count, states);
            // Whether a pattern ends at a byte cannot be predicted, so the ends are gathered without a branch.
            int found = 0;
            for (int i = 0; i < count; i++) {
                int pattern = longest[states[i]];
                states[found] = pattern;
                ends[found] = from + i + 1;
                found += ~pattern >>> 31;
            }
            for (int i = 0; i < found; i++) {
                sink.accept(states[i], ends[i]);
            }
        }
    }

    /** The longest other pattern that this one ends with, or {@link #NONE}. */
    public int shorter(int pattern) {
        return endings[2 * pattern + 1];
    }

    public int length(int pattern) {
        return endings[2 * pattern];
    }

    public long memoryBytes() {
        return 13L * labels.length + (long) Integer.BYTES * (rows.length + endings.length + columns.length);
    }

    /**
     * Each step waits for memory, so four quarters of the text are stepped through together, the later ones from the
     * empty state. The true state is then carried into each quarter until the two agree, as they do after a word.
     */
    private int follow(int first, byte[] text, int from, int count, int[] states) {
        int quarter = count / 4;
        for (int i = 0, a = first, b = 0, c = 0, d = 0; i < quarter; i++) {
            a = next(a, text[from + i]);
            b = next(b, text[from + quarter + i]);
            c = next(c, text[from + 2 * quarter + i]);
            d = next(d, text[from + 3 * quarter + i]);
            states[i] = a;
            states[quarter + i] = b;
            states[2 * quarter + i] = c;
            states[3 * quarter + i] = d;
        }
        for (int i = quarter; i < count; i++) {
            int state = next(i == 0 ? first : states[i - 1], text[from + i]);
            if (i < 4 * quarter && states[i] == state) {
                i += quarter - 1 - i % quarter;
            } else {
                states[i] = state;
            }
        }
        return states[count - 1];
    }

    private int next(int from, byte symbol) {
        int column = columns[symbol & 0xFF];
        int state = column == 0 ? 0 : from;
        for (; state >= rowCount; state = failures[state]) {
            for (int child = firstChildren[state]; child < firstChildren[state + 1]; child++) {
                if (labels[child] == symbol) {
                    return child;
                }
            }
        }
        return rows[state * width + column];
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
            longest[state] = i < runEnds[state] && length(sorted[i]) == depth ? sorted[i++] : NONE;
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
                endings[2 * longest[state] + 1] = longest[failure];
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
