package dev.strand.strings;

import dev.strand.Internal;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * Knuth-Morris-Pratt search for every occurrence of a pattern, overlapping ones too, in O(text + pattern).
 *
 * <p>While nothing is matched, {@link RareBytes} jumps to the next place where a match could start. It only moves
 * forward, so the bound holds on any input. Instances are immutable.
 */
public final class Kmp {

    private final byte[] pattern;
    private final int[] failure;
    private final AsciiCase letters;

    /** Prepares a search for a pattern of at least one byte. */
    public Kmp(byte[] pattern) {
        if (pattern.length == 0) {
            throw new IllegalArgumentException("The pattern is empty");
        }
        int[] symbols = new int[pattern.length];
        for (int i = 0; i < pattern.length; i++) {
            symbols[i] = pattern[i];
        }
        this.pattern = pattern;
        this.failure = failureTable(symbols);
        this.letters = AsciiCase.KEPT;
    }

    private Kmp(Kmp same, AsciiCase letters) {
        this.pattern = same.pattern;
        this.failure = same.failure;
        this.letters = letters;
    }

    /** The same search, of texts that it reads that way. */
    @Internal
    public Kmp reading(AsciiCase textLetters) {
        return new Kmp(this, textLetters);
    }

    /** For each prefix of the symbols, the length of its longest proper prefix that is also its suffix. */
    public static int[] failureTable(int[] symbols) {
        int[] table = new int[symbols.length];
        int border = 0;
        for (int i = 1; i < symbols.length; i++) {
            while (border > 0 && symbols[i] != symbols[border]) {
                border = table[border - 1];
            }
            if (symbols[i] == symbols[border]) {
                border++;
            }
            table[i] = border;
        }
        return table;
    }

    /** The pattern itself, not a copy. */
    public byte[] pattern() {
        return pattern;
    }

    /** Reports where each occurrence within the range starts, in ascending order. */
    public void forEachMatch(byte[] text, int from, int to, IntConsumer starts) {
        int lastStart = to - pattern.length;
        if (from > lastStart) {
            return;
        }
        RareBytes rareBytes = new RareBytes(pattern, text, letters, from, lastStart);
        int at = rareBytes.nextCandidate(from);
        while (at <= lastStart) {
            at = rareBytes.nextCandidate(followMatch(text, at, to, starts));
        }
    }

    /** Reports an occurrence, and goes on from wherever the receiver says: past that occurrence, or past the end. */
    public void skim(byte[] text, int from, int to, IntUnaryOperator resumeAfter) {
        int lastStart = to - pattern.length;
        if (from > lastStart) {
            return;
        }
        RareBytes rareBytes = new RareBytes(pattern, text, letters, from, lastStart);
        for (int at = rareBytes.nextCandidate(from), matched = 0; at < to && (matched > 0 || at <= lastStart); ) {
            matched = advance(matched, letters.read(text, at++));
            if (matched == pattern.length) {
                at = Math.max(at, resumeAfter.applyAsInt(at - matched));
                matched = 0;
            }
            at = matched == 0 && at <= lastStart ? rareBytes.nextCandidate(at) : at;
        }
    }

    /** Runs the automaton from its empty state until it is empty again, and returns the first unread position. */
    private int followMatch(byte[] text, int from, int to, IntConsumer starts) {
        // The automaton would climb through the bytes that agree one at a time.
        int mismatch = Arrays.mismatch(text, from, from + pattern.length, pattern, 0, pattern.length);
        int matched = mismatch < 0 ? pattern.length - 1 : mismatch;
        int at = from + matched;
        do {
            matched = advance(matched, letters.read(text, at++));
            if (matched == pattern.length) {
                starts.accept(at - matched);
                matched = failure[matched - 1];
            }
        } while (matched > 0 && at < to);
        return at;
    }

    private int advance(int from, byte next) {
        int matched = from;
        while (matched > 0 && next != pattern[matched]) {
            matched = failure[matched - 1];
        }
        return next == pattern[matched] ? matched + 1 : 0;
    }
}
