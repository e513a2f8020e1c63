package dev.strand.analysis;

import dev.strand.Internal;

/**
 * The letters and digits that analysis leaves as they are: those of a spaced script that fold to themselves, and join
 * no character before them. A run of them is a word, and its own spelling. Most words of most queries are such runs.
 */
@Internal
public final class PlainLetters {

    private static final byte PLAIN = 1;
    private static final byte OTHER = 2;

    /** Filled on demand. Threads may race to write an entry, but they write the same value. */
    private static final byte[] VERDICTS = new byte[Character.MAX_VALUE + 1];

    private PlainLetters() {}

    /** The end of the run that starts there, which may be empty. */
    public static int endOfRun(String text, int start) {
        int end = start;
        while (end < text.length() && has(text.charAt(end))) {
            end++;
        }
        return end;
    }

    static boolean has(char unit) {
        if (unit < 0x80) {
            return (unit >= 'a' && unit <= 'z') || (unit >= '0' && unit <= '9');
        }
        if (VERDICTS[unit] == 0) {
            VERDICTS[unit] = isPlain(unit) ? PLAIN : OTHER;
        }
        return VERDICTS[unit] == PLAIN;
    }

    private static boolean isPlain(char unit) {
        return CodePointKind.of(unit) == CodePointKind.SPACED
                && CharacterBoundaries.startsCharacter(unit)
                && CharacterFolding.fold(unit).equals(String.valueOf(unit))
                && Character.toLowerCase(unit) == unit;
    }
}
