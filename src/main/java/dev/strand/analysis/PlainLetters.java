package dev.strand.analysis;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The letters and digits that analysis leaves as they are: those of a spaced script that fold to themselves, and join
 * no character before them. A run of them is a word, and its own spelling. Most words of most queries are such runs.
 */
@Internal
public final class PlainLetters {

    /** In UTF-8. None is a surrogate. */
    private static final int MOST_BYTES = 3;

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

    /** The runs of a text in UTF-8, or null if it has anything but spaces between them. */
    public static @Nullable List<byte[]> encodeRuns(String text) {
        List<byte[]> runs = new ArrayList<>(4);
        byte[] run = new byte[MOST_BYTES * text.length()];
        for (int i = 0, size = 0; i <= text.length(); i++) {
            char unit = i < text.length() ? text.charAt(i) : ' ';
            if (has(unit)) {
                size = encode(unit, run, size);
            } else if (unit != ' ') {
                return null;
            } else if (size > 0) {
                runs.add(Arrays.copyOf(run, size));
                size = 0;
            }
        }
        return runs;
    }

    /** Returns where its bytes end. The JDK would need a string of each run, and two arrays. */
    private static int encode(char unit, byte[] target, int from) {
        int at = from;
        if (unit < 0x80) {
            target[at] = (byte) unit;
            return at + 1;
        }
        if (unit < 0x800) {
            target[at++] = (byte) (0xC0 | (unit >> 6));
        } else {
            target[at++] = (byte) (0xE0 | (unit >> 12));
            target[at++] = (byte) (0x80 | ((unit >> 6) & 0x3F));
        }
        target[at] = (byte) (0x80 | (unit & 0x3F));
        return at + 1;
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
