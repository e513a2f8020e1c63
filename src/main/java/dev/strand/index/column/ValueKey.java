package dev.strand.index.column;

import dev.strand.analysis.Folding;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value as bytes that are equal when values are equal, and order as values do: numbers by size, then folded text.
 *
 * <p>A number is its sign, its decimal exponent and its significant digits, so any number of digits compares exactly.
 */
public final class ValueKey {

    private static final byte NEGATIVE = 1;
    private static final byte ZERO = 2;
    private static final byte POSITIVE = 3;
    private static final byte TEXT = 4;

    private static final Pattern JSON_NUMBER =
            Pattern.compile("(-?)(0|[1-9][0-9]*+)(?:\\.([0-9]++))?(?:[eE]([+-]?[0-9]{1,15}))?");

    private ValueKey() {}

    /** As a number if it spells one in JSON, else as text. */
    public static byte[] of(String text) {
        byte[] number = ofNumber(text);
        return number != null ? number : ofText(text);
    }

    /** The empty text has the lowest key of all text. */
    public static byte[] ofText(String text) {
        byte[] folded = Folding.fold(text).bytes();
        return ByteBuffer.allocate(1 + folded.length).put(TEXT).put(folded).array();
    }

    /** Null if the text does not spell a JSON number. */
    public static byte @Nullable [] ofNumber(String text) {
        Matcher parts = JSON_NUMBER.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String digits = parts.group(3) == null ? parts.group(2) : parts.group(2) + parts.group(3);
        int first = 0;
        int end = digits.length();
        while (first < end && digits.charAt(first) == '0') {
            first++;
        }
        while (first < end && digits.charAt(end - 1) == '0') {
            end--;
        }
        if (first == end) {
            return new byte[] {ZERO};
        }
        long exponent = parts.group(2).length() - first + (parts.group(4) == null ? 0 : Long.parseLong(parts.group(4)));
        // Inverting all bits reverses the order. The closing zero makes 1.2 less than 1.25, and -1.2 greater.
        int invert = parts.group(1).isEmpty() ? 0 : -1;
        ByteBuffer key = ByteBuffer.allocate(2 + Long.BYTES + end - first)
                .put(invert == 0 ? POSITIVE : NEGATIVE)
                .putLong(exponent ^ Long.MIN_VALUE ^ invert);
        for (int i = first; i < end; i++) {
            key.put((byte) (digits.charAt(i) ^ invert));
        }
        return key.put((byte) invert).array();
    }

    public static boolean isNumber(byte[] key) {
        return key[0] != TEXT;
    }

    /** Takes the key of a text. */
    static String foldedText(byte[] key) {
        return new String(key, 1, key.length - 1, StandardCharsets.UTF_8);
    }
}
