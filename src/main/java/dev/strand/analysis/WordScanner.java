package dev.strand.analysis;

import dev.strand.Internal;

/**
 * Steps through the words of a folded text without allocating.
 *
 * <p>A word is a run of letters, digits and marks. In scripts written without spaces each character is a word of its
 * own, and a longer word is found as a phrase of them. No dictionary has to agree with the reader about where it ends.
 */
public final class WordScanner {

    private static final int MAX_MARK_BYTES = 32;

    private final byte[] text;
    private int gapStart;
    private int start;
    private int end;
    private CodePointKind kind = CodePointKind.SEPARATOR;
    private boolean continuesUnspaced;
    private boolean afterSeparator;

    public WordScanner(MappedText folded) {
        this(folded.bytes());
    }

    @Internal
    public WordScanner(byte[] folded) {
        this.text = folded;
    }

    /** Moves to the next word, if there is one. The other methods describe it. */
    public boolean next() {
        int at = skip(end, CodePointKind.SEPARATOR, CodePointKind.SEPARATOR);
        if (at == text.length) {
            return false;
        }
        int first = Utf8.codePointAt(text, at);
        CodePointKind next = CodePointKind.of(first);
        continuesUnspaced = kind.isUnspaced() && next.isUnspaced();
        afterSeparator = at > end;
        kind = next;
        gapStart = end;
        start = at;
        end = skip(
                at + Utf8.length(first),
                next.isUnspaced() ? CodePointKind.MARK : CodePointKind.SPACED,
                CodePointKind.MARK);
        return true;
    }

    /**
     * Passes over words that end before that byte, as many as is quick. The next word will not know of the one before.
     */
    @Internal
    public void skipTowards(int target) {
        int at = target;
        while (at > end && (text[at - 1] < 0 || CodePointKind.ofAscii(text[at - 1]) != CodePointKind.SEPARATOR)) {
            at--;
        }
        if (at > end) {
            end = at;
            kind = CodePointKind.SEPARATOR;
        }
    }

    /** Its first code point. */
    @Internal
    public int initial() {
        return Utf8.codePointAt(text, start);
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** The end with the {@code ++} or {@code #} of {@code c++17} or {@code f#}, but not of {@code page#top}. */
    public int endWithSymbol() {
        if (end == text.length || kind != CodePointKind.SPACED) {
            return end;
        }
        if (text[end] == '#' && kindAt(end + 1) != CodePointKind.SPACED) {
            return end + 1;
        }
        if (text[end] == '+' && end + 1 < text.length && text[end + 1] == '+') {
            return kindAt(end + 2) != CodePointKind.SPACED || Character.isDigit(text[end + 2]) ? end + 2 : end;
        }
        return end;
    }

    /** Whether this word is one character of a script written without spaces. */
    public boolean isUnspaced() {
        return kind.isUnspaced();
    }

    /** Whether a word may start or end at that byte. In a script without spaces, one may at any character. */
    public static boolean isBoundary(byte[] text, int at) {
        if (at == 0 || at == text.length) {
            return true;
        }
        CodePointKind after = CodePointKind.of(Utf8.codePointAt(text, at));
        if (after != CodePointKind.SPACED) {
            return after != CodePointKind.MARK;
        }
        // Marks belong to the letter before them. No script stacks more than a few.
        int before = at - 1;
        while (Utf8.isContinuation(text[before])
                || (before > Math.max(0, at - MAX_MARK_BYTES)
                        && CodePointKind.of(Utf8.codePointAt(text, before)) == CodePointKind.MARK)) {
            before--;
        }
        CodePointKind kindBefore = CodePointKind.of(Utf8.codePointAt(text, before));
        return kindBefore != CodePointKind.SPACED && kindBefore != CodePointKind.MARK;
    }

    /** Whether this word and the last are characters of an unspaced script that touch. */
    public boolean isGlued() {
        return continuesUnspaced && !afterSeparator;
    }

    /** Whether this word and the last are characters of an unspaced script with a space or punctuation between. */
    public boolean isAfterPause() {
        return continuesUnspaced && afterSeparator;
    }

    /** Whether this word and the last can never be read as one: after a pause, or as the halves of {@code 2.5}. */
    @Internal
    public boolean isApart() {
        return isAfterPause() || gapBefore() == Gap.ESSENTIAL;
    }

    Gap gapBefore() {
        return Gap.of(text, gapStart, start);
    }

    private CodePointKind kindAt(int at) {
        return at < text.length ? CodePointKind.of(Utf8.codePointAt(text, at)) : CodePointKind.SEPARATOR;
    }

    private int skip(int from, CodePointKind either, CodePointKind or) {
        int at = from;
        while (at < text.length) {
            if (text[at] >= 0) {
                if (CodePointKind.ofAscii(text[at]) != either) {
                    break;
                }
                at++;
                continue;
            }
            int codePoint = Utf8.codePointAt(text, at);
            CodePointKind found = CodePointKind.of(codePoint);
            if (found != either && found != or) {
                break;
            }
            at += Utf8.length(codePoint);
        }
        return at;
    }
}
