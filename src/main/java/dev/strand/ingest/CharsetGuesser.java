package dev.strand.ingest;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.strand.problem.Refusal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the encoding of a text that is not plain ASCII. ICU needs running prose to be sure, and a table has little,
 * so the three commonest legacy encodings also have a test of their own: whether the text looks usual in them.
 */
final class CharsetGuesser {

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CHINESE = Charset.forName("GB18030");
    private static final Charset JAPANESE = Charset.forName("windows-31j");

    private static final Charset KOREAN = Charset.forName("x-windows-949");

    /** Hangul has the codes of three fifths of the common ideographs. Chinese hardly has this many of only those. */
    private static final int ENOUGH_HANGUL = 12;

    private static final List<String> OTHERS = List.of(
            "windows-1251", "windows-1252", "windows-1250", "Big5", "windows-31j", "windows-1253", "windows-1256");

    /** What Windows really writes where ICU names the standard that it extends. */
    private static final Map<String, String> AS_SAVED = Map.of(
            "ISO-8859-1",
            "windows-1252",
            "ISO-8859-9",
            "windows-1254",
            "Shift_JIS",
            "windows-31j",
            "EUC-KR",
            "x-windows-949");

    /** Of 100. ICU gives 10 to any text that is merely valid. */
    private static final int SURE = 30;

    private static final double USUAL_SHARE = 0.9;

    /** A few accented letters within a word, or one sign or letter on its own. */
    private static final Pattern USUAL_IN_THE_WEST = Pattern.compile(
            "(?<=[A-Za-z])[À-ÿŒœŠšŽž’]{1,3}|[À-ÿŒœŠšŽž]{1,3}(?=[A-Za-z])|(?<![^\\x00-\\x7F])[À-ÿ](?![^\\x00-\\x7F])"
                    + "|(?<![A-Za-z])[¡¿¹³]|[³¹](?![A-Za-z])|[€‘’“”„–—…•™\\u00A0£¥§©ª«®°±²´µ·º»¼½¾]");

    private static final Pattern WORDS_BEYOND_ASCII = Pattern.compile("[A-Za-z]{0,20}+[\\x80-\\xFF][@-~\\x80-\\xFF]*+");

    private CharsetGuesser() {}

    /** Takes the bytes from the first that is not ASCII, and the character before. If in doubt, it says UTF-8. */
    static Charset guess(char before, byte[] sample, boolean isWhole) {
        if (isMostlyUtf8(sample)) {
            return StandardCharsets.UTF_8;
        }
        String western = decode(sample, WESTERN, isWhole);
        if (western != null && isUsualInTheWest(before + western)) {
            return WESTERN;
        }
        if (isKorean(sample, isWhole)) {
            long syllables = Objects.requireNonNull(decode(sample, KOREAN, isWhole))
                    .chars()
                    .filter(unit -> unit >= 0x80)
                    .distinct()
                    .count();
            return syllables >= ENOUGH_HANGUL ? KOREAN : StandardCharsets.UTF_8;
        }
        Charset detected = detect(sample);
        if (detected != null && isCredible(detected, sample, isWhole)) {
            return detected;
        }
        // Punctuation, kana and the first level of ideographs, by their lead bytes.
        if (isUsual(sample, isWhole, JAPANESE, code -> within(code, 0x81, 0x83) || within(code, 0x88, 0x98))) {
            return JAPANESE;
        }
        return isChinese(sample, isWhole) ? CHINESE : StandardCharsets.UTF_8;
    }

    /**
     * The likeliest charsets for bytes that are no UTF-8, each with how it reads their start. Empty if there is none.
     */
    static String advice(char before, byte[] sample) {
        if (isMostlyUtf8(sample)) {
            return "";
        }
        List<Charset> likeliest = new ArrayList<>(List.of(guess(before, sample, false)));
        likeliest.addAll(isKorean(sample, false) ? List.of(KOREAN) : List.of());
        likeliest.addAll(isChinese(sample, false) ? List.of(CHINESE) : List.of());
        return Stream.concat(likeliest.stream(), OTHERS.stream().map(Charset::forName))
                .filter(charset -> !charset.equals(StandardCharsets.UTF_8) && decode(sample, charset, false) != null)
                .distinct()
                .limit(4)
                .map(charset -> "charset=" + charset + " reads "
                        + Refusal.quote(
                                new String(sample, charset).replaceFirst("(?s)^(.[\\p{L}\\p{M} ]{0,15}).*", "$1")))
                .collect(Collectors.joining(", "));
    }

    /** ICU takes short Chinese for Korean, and anything for Western. */
    private static boolean isCredible(Charset detected, byte[] sample, boolean isWhole) {
        return !detected.equals(WESTERN)
                && !(detected.equals(KOREAN) && isChinese(sample, isWhole))
                && decode(sample, detected, isWhole) != null;
    }

    private static boolean isKorean(byte[] sample, boolean isWhole) {
        return isUsual(
                sample,
                isWhole,
                KOREAN,
                code -> (code & 0xFF) > 0xA0 && (within(code, 0xA1, 0xA3) || within(code, 0xB0, 0xC8)));
    }

    private static boolean isChinese(byte[] sample, boolean isWhole) {
        return isUsual(
                sample,
                isWhole,
                CHINESE,
                code -> (code & 0xFF) > 0xA0 && (within(code, 0xA1, 0xA3) || within(code, 0xB0, 0xD7)));
    }

    private static boolean within(int code, int firstLead, int lastLead) {
        return code >>> Byte.SIZE >= firstLead && code >>> Byte.SIZE <= lastLead;
    }

    /** UTF-8 with a stray byte is to be refused, not read as something else. */
    private static boolean isMostlyUtf8(byte[] sample) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(sample);
        CharBuffer text = CharBuffer.allocate(sample.length);
        int faults = 0;
        for (CoderResult result = decoder.decode(bytes, text, true); result.isError(); faults++) {
            bytes.position(bytes.position() + result.length());
            result = decoder.decode(bytes, text, true);
        }
        return text.flip().chars().filter(unit -> unit >= 0x80).count() >= faults;
    }

    private static boolean isUsualInTheWest(String text) {
        long usual = USUAL_IN_THE_WEST
                .matcher(text)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .sum();
        return usual >= USUAL_SHARE * text.chars().filter(unit -> unit >= 0x80).count();
    }

    private static boolean isUsual(byte[] sample, boolean isWhole, Charset charset, IntPredicate isCommon) {
        String text = decode(sample, charset, isWhole);
        if (text == null) {
            return false;
        }
        double share = text.codePoints()
                .filter(codePoint -> codePoint >= 0x80)
                .mapToObj(codePoint -> Character.toString(codePoint).getBytes(charset))
                .mapToInt(code ->
                        code.length == 2 && isCommon.test(ByteBuffer.wrap(code).getChar()) ? 1 : 0)
                .average()
                .orElse(0);
        return share >= USUAL_SHARE;
    }

    /** Numbers and separators would drown what little there is to go by. */
    private static @Nullable Charset detect(byte[] sample) {
        String words = WORDS_BEYOND_ASCII
                .matcher(new String(sample, StandardCharsets.ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining(" "));
        CharsetMatch match = new CharsetDetector()
                .setText(words.getBytes(StandardCharsets.ISO_8859_1))
                .detect();
        String name = match == null || match.getConfidence() < SURE
                ? null
                : AS_SAVED.getOrDefault(match.getName(), match.getName());
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : null;
    }

    private static @Nullable String decode(byte[] sample, Charset charset, boolean isWhole) {
        CharBuffer text = CharBuffer.allocate(sample.length);
        return charset.newDecoder()
                        .decode(ByteBuffer.wrap(sample), text, isWhole)
                        .isError()
                ? null
                : text.flip().toString();
    }
}
