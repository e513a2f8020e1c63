package dev.strand.analysis;

import dev.strand.Internal;

/** Makes equal spellings identical: case, accents, width, ligatures, composed and decomposed forms. */
public final class Folding {

    private Folding() {}

    public static MappedText fold(String text) {
        byte[] bytes = MappedText.asciiOf(text);
        if (bytes != null) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = lowerCase(bytes[i]);
            }
            return MappedText.ofAscii(text, bytes);
        }
        MappedText.Builder folded = new MappedText.Builder(text);
        for (int start = 0, end; start < text.length(); start = end) {
            end = CharacterBoundaries.end(text, start);
            int first = text.codePointAt(start);
            if (end - start == Character.charCount(first)) {
                folded.append(CharacterFolding.fold(first), start);
            } else {
                String character = text.substring(start, end);
                String whole = CharacterFolding.fold(character);
                folded.append(whole, start);
                if (!whole.equals(foldApart(character))) {
                    folded.markComposed();
                }
            }
        }
        return folded.build();
    }

    /**
     * Folds each code point as if it stood alone. Wherever a string occurs exactly, this form of it occurs in the
     * folded text, unless that text {@link MappedText#isComposed is composed}.
     */
    public static byte[] foldCodePoints(String text) {
        return MappedText.unfolded(foldApart(text)).bytes();
    }

    /** What a code point adds to that. */
    @Internal
    public static String foldAlone(int codePoint) {
        return CharacterFolding.fold(codePoint);
    }

    private static String foldApart(String text) {
        StringBuilder folded = new StringBuilder();
        text.codePoints().forEach(codePoint -> folded.append(CharacterFolding.fold(codePoint)));
        return folded.toString();
    }

    /** Branch-free, so that the loop around it compiles to vector code. */
    private static byte lowerCase(byte ascii) {
        int isUpper = (ascii + (0x80 - 'A')) & ~(ascii + (0x80 - 'Z' - 1)) & 0x80;
        return (byte) (ascii | (isUpper >> 2));
    }
}
