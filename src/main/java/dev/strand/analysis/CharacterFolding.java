package dev.strand.analysis;

import com.ibm.icu.text.FilteredNormalizer2;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import org.jspecify.annotations.Nullable;

/** What one character folds to: Unicode's NFKC case folding, less the marks that do not make another word. */
final class CharacterFolding {

    /**
     * Left as they are. Folded, {@code Acme™} would be the word {@code acmetm}, {@code 1½} would hold {@code 11}, a
     * spacing accent would be a space, and a zero-width space would join the words that it separates.
     */
    private static final String KEPT = "[[:So:]&[:dt=super:]] [:dt=fraction:] [℀℁℃℅℆℉№℡℻´\\u200B]"
            + " [[:Sk:]&[:dt=compat:]] [[:So:]&[:dt=square:]]";

    private static final Normalizer2 CASE_AND_WIDTH =
            new FilteredNormalizer2(Normalizer2.getNFKCCasefoldInstance(), new UnicodeSet("[^" + KEPT + "]").freeze());

    private static final Normalizer2 NFD = Normalizer2.getNFDInstance();
    private static final UnicodeSet LATIN_AND_GREEK = new UnicodeSet("[[:Latin:][:Greek:]]").freeze();

    /** Accents, Hebrew and Arabic points, and the Arabic stretching stroke. {@code й} is composed first, and stays. */
    private static final UnicodeSet DROPPED = new UnicodeSet("[[[:M:]&[\\u0300-\\u036F \\u1AB0-\\u1AFF \\u1DC0-\\u1DFF"
                    + " \\u20D0-\\u20FF \\uFE20-\\uFE2F \\u0590-\\u06FF \\u0870-\\u08FF \\uFB1E]] \\u0640]")
            .freeze();

    /** Filled on demand. Threads may race to write an entry, but they write the same immutable value. */
    private static final @Nullable String[] BASIC_PLANE = new String[Character.MIN_SUPPLEMENTARY_CODE_POINT];

    private CharacterFolding() {}

    static String fold(int codePoint) {
        if (codePoint >= BASIC_PLANE.length) {
            return fold(Character.toString(codePoint));
        }
        String folded = BASIC_PLANE[codePoint];
        if (folded == null) {
            folded = fold(Character.toString(codePoint));
            BASIC_PLANE[codePoint] = folded;
        }
        return folded;
    }

    static String fold(String character) {
        StringBuilder folded = new StringBuilder();
        CASE_AND_WIDTH.normalize(NFD.normalize(character)).codePoints().forEach(codePoint -> {
            if (!DROPPED.contains(codePoint)) {
                appendPlain(withoutAccents(codePoint), folded);
            }
        });
        return folded.toString();
    }

    private static int withoutAccents(int codePoint) {
        String parts = LATIN_AND_GREEK.contains(codePoint) ? NFD.getDecomposition(codePoint) : null;
        return parts == null ? codePoint : parts.codePointAt(0);
    }

    /** Ligatures, strokes and apostrophes for which Unicode has no decomposition. */
    private static void appendPlain(int codePoint, StringBuilder folded) {
        switch (codePoint) {
            case 'æ' -> folded.append("ae");
            case 'œ' -> folded.append("oe");
            case 'đ' -> folded.append('d');
            case 'ħ' -> folded.append('h');
            case 'ı' -> folded.append('i');
            case 'ł' -> folded.append('l');
            case 'ø' -> folded.append('o');
            case 'ŧ' -> folded.append('t');
            case '‘', '’', '‛', 'ʼ', '´' -> folded.append('\'');
            default -> folded.appendCodePoint(codePoint);
        }
    }
}
