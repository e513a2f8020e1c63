package dev.strand.analysis;

import dev.strand.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The UTF-8 bytes that are searched for a text, with the way back from each byte to the character it came from. */
public final class MappedText {

    private static final BitSet NO_ECHOES = new BitSet(0);
    private static final int SHORT_TEXT = 32;

    private final String original;
    private final byte[] bytes;

    /** For each byte, the UTF-16 offset of its character. Null for ASCII, where the two are equal. */
    private final int @Nullable [] origins;

    private final BitSet echoes;
    private final boolean composed;

    private MappedText(String original, byte[] bytes, int @Nullable [] origins, BitSet echoes, boolean composed) {
        this.original = original;
        this.bytes = bytes;
        this.origins = origins;
        this.echoes = echoes;
        this.composed = composed;
    }

    /** The text as it stands, each code point a character of its own. */
    public static MappedText unfolded(String text) {
        byte[] ascii = asciiOf(text);
        if (ascii != null) {
            return ofAscii(text, ascii);
        }
        Builder builder = new Builder(text);
        for (int at = 0; at < text.length(); ) {
            int codePoint = text.codePointAt(at);
            builder.append(codePoint, at);
            at += Character.charCount(codePoint);
        }
        return builder.build();
    }

    static MappedText ofAscii(String original, byte[] bytes) {
        return new MappedText(original, bytes, null, NO_ECHOES, false);
    }

    /** Null unless it is all ASCII. The JDK converts in vector code, which beats any loop over a long text. */
    static byte @Nullable [] asciiOf(String text) {
        if (text.length() < SHORT_TEXT) {
            return isAscii(text) ? text.getBytes(StandardCharsets.ISO_8859_1) : null;
        }
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        return text.equals(new String(bytes, StandardCharsets.US_ASCII)) ? bytes : null;
    }

    @Internal
    public static boolean isAscii(String text) {
        int all = 0;
        for (int i = 0; i < text.length(); i++) {
            all |= text.charAt(i);
        }
        return all < 0x80;
    }

    /** The bytes themselves, not a copy. */
    public byte[] bytes() {
        return bytes;
    }

    /** The bytes, decoded. */
    public int[] codePoints() {
        return IntStream.iterate(0, at -> at < bytes.length, at -> at + Utf8.length(Utf8.codePointAt(bytes, at)))
                .map(at -> Utf8.codePointAt(bytes, at))
                .toArray();
    }

    /** A range of the bytes, decoded. */
    public String text(int start, int end) {
        return new String(bytes, start, end - start, StandardCharsets.UTF_8);
    }

    public String original() {
        return original;
    }

    /** Where the character that holds this byte starts in the original. */
    public int originalStart(int start) {
        return origins == null ? start : origins[start];
    }

    /** Where the character that holds the byte before {@code end} ends in the original, accents included. */
    public int originalEnd(int end) {
        if (origins == null) {
            return end;
        }
        int next = end;
        while (next < bytes.length && origins[next] == origins[end - 1]) {
            next++;
        }
        return next < bytes.length ? origins[next] : original.length();
    }

    /** The whole characters behind a range of bytes. */
    public String original(int start, int end) {
        return original.substring(originalStart(start), originalEnd(end));
    }

    /**
     * The bytes, all but the first, of each character that folds to a repeated code point, as {@code ß} does. Only
     * there can a pattern start twice in one character. Not to be changed.
     */
    public BitSet echoes() {
        return echoes;
    }

    /** Whether these same bytes also start earlier in the same character, which is where they count. */
    public boolean isEcho(int start, int end) {
        return isEcho(bytes, echoes, start, end);
    }

    /** The same for any bytes and their {@link #echoes}. */
    public static boolean isEcho(byte[] bytes, BitSet echoes, int start, int end) {
        for (int back = 1; echoes.get(start - back + 1); back++) {
            if (Arrays.equals(bytes, start - back, end - back, bytes, start, end)) {
                return true;
            }
        }
        return false;
    }

    /** Whether some code points folded together to something else than they do apart, as {@code и} and a breve do. */
    public boolean isComposed() {
        return composed;
    }

    /** Whether that byte stands for one character of ASCII, and for nothing beside it that has been folded away. */
    @Internal
    public boolean isLoneAscii(int at) {
        if (origins == null) {
            return true;
        }
        int next = at + 1 < bytes.length ? origins[at + 1] : original.length();
        return original.charAt(origins[at]) < 0x80
                && next == origins[at] + 1
                && (at == 0 ? origins[at] == 0 : origins[at - 1] < origins[at]);
    }

    @Internal
    public boolean wasAscii() {
        return origins == null;
    }

    static final class Builder {

        private final String original;
        private final BitSet echoes = new BitSet(0);
        private byte[] bytes;
        private int[] origins;
        private int size;
        private boolean composed;

        Builder(String original) {
            this.original = original;
            this.bytes = new byte[original.length() + 16];
            this.origins = new int[bytes.length];
        }

        /** Appends what the character at {@code origin} has become. */
        void append(String character, int origin) {
            int first = size;
            boolean repeats = false;
            for (int at = 0; at < character.length(); ) {
                int codePoint = character.codePointAt(at);
                repeats |= at > 0 && character.indexOf(codePoint) < at;
                append(codePoint, origin);
                at += Character.charCount(codePoint);
            }
            if (repeats) {
                echoes.set(first + 1, size);
            }
        }

        private void append(int codePoint, int origin) {
            if (size + Utf8.length(codePoint) > bytes.length) {
                bytes = Arrays.copyOf(bytes, size + size / 2);
                origins = Arrays.copyOf(origins, bytes.length);
            }
            for (int end = Utf8.encode(codePoint, bytes, size); size < end; size++) {
                origins[size] = origin;
            }
        }

        void markComposed() {
            composed = true;
        }

        MappedText build() {
            return new MappedText(original, Arrays.copyOf(bytes, size), origins, echoes, composed);
        }
    }
}
