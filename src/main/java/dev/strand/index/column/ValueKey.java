package dev.strand.index.column;

import dev.strand.Internal;
import dev.strand.analysis.Folding;
import dev.strand.analysis.Language;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value as bytes that are equal when values are equal, and order as values do: numbers by size, then dates, then
 * folded text.
 *
 * <p>A number is its sign, its decimal exponent and its significant digits, so any number of digits compares exactly.
 */
public final class ValueKey {

    private static final byte NEGATIVE = 1;
    private static final byte ZERO = 2;
    private static final byte POSITIVE = 3;
    static final byte DATE = 4;
    static final byte TEXT = 5;

    /** Past this many places, a number is written with an exponent. */
    private static final int PLAIN_PLACES = 21;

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
        return of(TEXT, Folding.fold(text).bytes());
    }

    /** Null if the text does not spell a JSON number. */
    public static byte @Nullable [] ofNumber(String text) {
        Matcher parts = text.isEmpty() || text.charAt(0) > '9' ? null : JSON_NUMBER.matcher(text);
        return parts != null && parts.matches() ? ofNumber(parts) : null;
    }

    private static byte[] ofNumber(Matcher parts) {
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
        return key[0] < DATE;
    }

    @Internal
    public static boolean isDate(byte[] key) {
        return key[0] == DATE;
    }

    /** Whether both are numbers, or dates, or text. */
    @Internal
    public static boolean areOfOneKind(byte[] first, byte[] second) {
        return Math.max(first[0], POSITIVE) == Math.max(second[0], POSITIVE);
    }

    /** The number of a key, as JSON. */
    @Internal
    public static String number(byte[] key) {
        if (key[0] == ZERO) {
            return "0";
        }
        int invert = key[0] == POSITIVE ? 0 : -1;
        long exponent = ByteBuffer.wrap(key).getLong(1) ^ Long.MIN_VALUE ^ invert;
        StringBuilder digits = new StringBuilder(invert == 0 ? "0." : "-0.");
        for (int i = 1 + Long.BYTES; i < key.length - 1; i++) {
            digits.append((char) (byte) (key[i] ^ invert));
        }
        return Math.abs(exponent) > PLAIN_PLACES || key.length > Byte.MAX_VALUE
                ? digits + "e" + exponent
                : new BigDecimal(digits.toString())
                        .movePointRight((int) exponent)
                        .toPlainString();
    }

    /** The date of a key, in ISO 8601, with its time in UTC unless that is midnight. */
    @Internal
    public static String date(byte[] key) {
        return (foldedText(key) + "Z").replace("T00:00:00Z", "");
    }

    static byte[] ofDate(LocalDateTime moment) {
        return of(DATE, spell(moment).getBytes(StandardCharsets.UTF_8));
    }

    /**
     * In a field without a type, a time with a zone is its text in UTC, and so keeps its place among plain dates. The
     * plus sorts before a fraction's point, and keeps it from equalling the same text without a zone.
     */
    static byte[] ofZonedText(LocalDateTime moment) {
        return ofText(spell(moment) + "+");
    }

    static byte[] ofExactText(String text) {
        return of(TEXT, text.getBytes(StandardCharsets.UTF_8));
    }

    static byte[] collated(String text, @Nullable Language language, boolean readsNumbers) {
        return of(
                TEXT,
                Language.collator(language, readsNumbers).getCollationKey(text).toByteArray());
    }

    /** With seconds, and a fraction without trailing zeros, so that the texts order as the moments do. */
    static String spell(LocalDateTime moment) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }

    private static byte[] of(byte kind, byte[] content) {
        return ByteBuffer.allocate(1 + content.length).put(kind).put(content).array();
    }

    /** Takes the key of a text. */
    static String foldedText(byte[] key) {
        return new String(key, 1, key.length - 1, StandardCharsets.UTF_8);
    }
}
