package dev.strand.analysis;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.text.UnicodeSetSpanner;
import com.ibm.icu.util.ULocale;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A word as it is shown to a reader: in lower case, with the accents that folding takes away. */
public final class Spelling {

    private static final Normalizer2 NFKC = Normalizer2.getNFKCInstance();
    private static final UnicodeSetSpanner INVISIBLE =
            new UnicodeSetSpanner(new UnicodeSet("[:Default_Ignorable_Code_Point:]").freeze());

    private Spelling() {}

    /** The spelling of the word in that range of bytes, or null where the bytes themselves are its spelling. */
    public static @Nullable String of(MappedText folded, int start, int end) {
        if (folded.wasAscii()) {
            return null;
        }
        String written = folded.original(start, end);
        if (!folded.isComposed() && onlyLosesCase(written)) {
            return null;
        }
        String spelling = rejoinVowels(lowerCase(INVISIBLE.deleteFrom(NFKC.normalize(written))));
        // The second test fails where one character folds to several words.
        boolean differs = !holds(folded, start, end, MappedText.unfolded(spelling));
        return differs && holds(folded, start, end, Folding.fold(spelling)) ? spelling : null;
    }

    /** The same in every locale. {@code İ} becomes {@code i}, where Unicode would add a second dot. */
    public static String lowerCase(String text) {
        return UCharacter.toLowerCase(ULocale.ROOT, text.replace('İ', 'i'));
    }

    static String composed(String text) {
        return NFKC.normalize(text);
    }

    /** Folding splits the Thai and Lao vowel AM in two. Readers and dictionaries know it whole. */
    static String rejoinVowels(String text) {
        return text.replace("\u0E4D\u0E32", "\u0E33").replace("\u0ECD\u0EB2", "\u0EB3");
    }

    private static boolean onlyLosesCase(String written) {
        for (int at = PlainLetters.endOfRun(written, 0);
                at < written.length();
                at = PlainLetters.endOfRun(written, at + 1)) {
            if (!onlyLosesCase(written.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    /** Sigma is left to the slow path: its lower case depends on its place in the word. */
    private static boolean onlyLosesCase(int unit) {
        String folded = CharacterFolding.fold(unit);
        return unit != 'Σ'
                && !Character.isSurrogate((char) unit)
                && folded.length() == 1
                && folded.charAt(0) == Character.toLowerCase(unit);
    }

    private static boolean holds(MappedText folded, int start, int end, MappedText word) {
        return Arrays.equals(folded.bytes(), start, end, word.bytes(), 0, word.bytes().length);
    }
}
