package dev.strand.analysis;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;

/**
 * Finds the characters that a reader sees: a base with its marks, a Hangul syllable in parts, a joined emoji, a flag.
 *
 * <p>These are close to Unicode's grapheme clusters, but folding needs its own rule: nothing may compose across a
 * boundary, and CR and LF stay apart so that each can be searched for.
 */
final class CharacterBoundaries {

    /** Normalising a run of marks is quadratic in its length. Unicode's stream-safe format allows 30. */
    private static final int MAX_CODE_POINTS = 32;

    private static final int FIRST_COMBINING_MARK = 0x300;
    private static final int SOFT_HYPHEN = 0xAD;
    private static final int ZERO_WIDTH_JOINER = 0x200D;
    private static final Normalizer2 NFKC = Normalizer2.getNFKCInstance();

    private CharacterBoundaries() {}

    /** The end of the character that starts at {@code start}. */
    static int end(String text, int start) {
        int previous = text.codePointAt(start);
        int end = start + Character.charCount(previous);
        for (int count = 1; end < text.length() && count < MAX_CODE_POINTS; count++) {
            int next = text.codePointAt(end);
            if (!attaches(next, previous, count)) {
                break;
            }
            end += Character.charCount(next);
            previous = next;
        }
        return end;
    }

    private static boolean attaches(int next, int previous, int count) {
        if (next < FIRST_COMBINING_MARK) {
            return next == SOFT_HYPHEN;
        }
        boolean isPlain = next <= Character.MAX_VALUE && previous != ZERO_WIDTH_JOINER && PlainLetters.has((char) next);
        return !isPlain && (!startsCharacter(next) || continuesEmoji(next, previous, count));
    }

    /** Unless it goes on with an emoji. */
    static boolean startsCharacter(int codePoint) {
        return CodePointKind.of(codePoint) != CodePointKind.MARK
                && NFKC.hasBoundaryBefore(codePoint)
                && !CharacterFolding.fold(codePoint).isEmpty();
    }

    private static boolean continuesEmoji(int next, int previous, int count) {
        if (previous == ZERO_WIDTH_JOINER) {
            return UCharacter.hasBinaryProperty(next, UProperty.EXTENDED_PICTOGRAPHIC);
        }
        return Character.isSupplementaryCodePoint(next)
                && (UCharacter.hasBinaryProperty(next, UProperty.EMOJI_MODIFIER)
                        || (count == 1 && isFlagHalf(previous) && isFlagHalf(next)));
    }

    private static boolean isFlagHalf(int codePoint) {
        return UCharacter.hasBinaryProperty(codePoint, UProperty.REGIONAL_INDICATOR);
    }
}
