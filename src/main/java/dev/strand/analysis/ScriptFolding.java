package dev.strand.analysis;

import com.ibm.icu.text.Transliterator;

/**
 * Letters that people write for one another, beyond what {@link Folding} makes equal: {@code ё} and {@code е}, the two
 * kana, Arabic and Persian forms, the digits of all scripts, and traditional and simplified Chinese.
 */
final class ScriptFolding {
    private static final String OTHERS = "ёأإآٱىیکةۀہھ";
    private static final String USUAL = "еااااييكهههه";

    private static final int KATAKANA_TO_HIRAGANA = 'ぁ' - 'ァ';

    /** Filled on demand. Threads may race to write an entry, but they write the same value. */
    private static final int[] BASIC_PLANE = new int[Character.MIN_SUPPLEMENTARY_CODE_POINT];

    private ScriptFolding() {}

    static String fold(String folded) {
        StringBuilder usual = new StringBuilder(folded.length());
        folded.codePoints().forEach(codePoint -> usual.appendCodePoint(fold(codePoint)));
        return usual.toString();
    }

    static int fold(int codePoint) {
        if (codePoint < 0x80 || codePoint >= BASIC_PLANE.length) {
            return codePoint;
        }
        if (BASIC_PLANE[codePoint] == 0) {
            BASIC_PLANE[codePoint] = usual((char) codePoint);
        }
        return BASIC_PLANE[codePoint];
    }

    private static int usual(char letter) {
        if (OTHERS.indexOf(letter) >= 0) {
            return USUAL.charAt(OTHERS.indexOf(letter));
        }
        if (letter >= 'ァ' && letter <= 'ヶ') {
            return letter + KATAKANA_TO_HIRAGANA;
        }
        if (Character.isDigit(letter)) {
            return '0' + Character.digit(letter, 10);
        }
        return Character.isIdeographic(letter) ? Chinese.simplified(letter) : letter;
    }

    /** A class of its own, so that only Chinese and Japanese text loads ICU's table. */
    private static final class Chinese {
        private static final Transliterator SIMPLIFIER = Transliterator.getInstance("Traditional-Simplified");

        static synchronized int simplified(char traditional) {
            return SIMPLIFIER.transliterate(String.valueOf(traditional)).codePointAt(0);
        }
    }
}
