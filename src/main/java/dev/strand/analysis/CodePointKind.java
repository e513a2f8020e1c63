package dev.strand.analysis;

import com.ibm.icu.text.UnicodeSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The part that a code point plays in a word. ICU decides, so that words do not change with the JDK. */
enum CodePointKind {
    /** A letter or digit of a script that puts spaces between words. */
    SPACED,
    /** A Chinese or Japanese character, which often means something alone. */
    IDEOGRAPHIC,
    /** A letter of Thai, Lao, Khmer, Burmese and their kin, where only a dictionary can tell words apart. */
    SOUTHEAST_ASIAN,
    MARK,
    SEPARATOR;

    /** Filled on demand. Threads may race to write an entry, but they write the same value. */
    private static final @Nullable CodePointKind[] BASIC_PLANE =
            new CodePointKind[Character.MIN_SUPPLEMENTARY_CODE_POINT];

    private static final CodePointKind[] ASCII = new CodePointKind[0x80];

    static {
        Arrays.setAll(ASCII, ascii -> Character.isLetterOrDigit(ascii) ? SPACED : SEPARATOR);
        System.arraycopy(ASCII, 0, BASIC_PLANE, 0, ASCII.length);
    }

    static CodePointKind of(int codePoint) {
        if (codePoint >= BASIC_PLANE.length) {
            return Sets.classify(codePoint);
        }
        CodePointKind kind = BASIC_PLANE[codePoint];
        if (kind == null) {
            kind = Sets.classify(codePoint);
            BASIC_PLANE[codePoint] = kind;
        }
        return kind;
    }

    static CodePointKind ofAscii(byte ascii) {
        return ASCII[ascii & 0x7F];
    }

    boolean isUnspaced() {
        return this == IDEOGRAPHIC || this == SOUTHEAST_ASIAN;
    }

    /** A class of its own, so that ASCII text never loads ICU. */
    private static final class Sets {

        private static final UnicodeSet MARKS = new UnicodeSet("[:M:]").freeze();
        private static final UnicodeSet LETTERS_AND_DIGITS = new UnicodeSet("[[:L:][:Nd:][:Nl:]]").freeze();
        private static final UnicodeSet NEEDING_A_DICTIONARY = new UnicodeSet("[:lb=SA:]").freeze();
        private static final UnicodeSet CHINESE_AND_JAPANESE =
                new UnicodeSet("[[:Ideographic:][:Han:][:Bopomofo:][:scx=Hiragana:][:scx=Katakana:]]").freeze();

        static CodePointKind classify(int codePoint) {
            if (!LETTERS_AND_DIGITS.contains(codePoint)) {
                return MARKS.contains(codePoint) ? MARK : SEPARATOR;
            }
            if (CHINESE_AND_JAPANESE.contains(codePoint)) {
                return IDEOGRAPHIC;
            }
            return NEEDING_A_DICTIONARY.contains(codePoint) ? SOUTHEAST_ASIAN : SPACED;
        }
    }
}
