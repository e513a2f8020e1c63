package dev.strand.analysis;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A word of a query.
 *
 * @param text folded, with a closing {@code ++} or {@code #}
 * @param spelling the same with its accents
 * @param glued whether it touches the word before it, as the characters of a Chinese word do
 */
public record Word(String text, String spelling, boolean glued) {

    /** The words of a text, in order. */
    public static List<Word> split(String text) {
        List<Word> plain = splitPlain(text);
        return plain != null ? plain : analyse(text);
    }

    /** The same if the text is {@link PlainLetters}, spaces and straight quotes alone. Otherwise null. */
    private static @Nullable List<Word> splitPlain(String text) {
        List<Word> words = new ArrayList<>(4);
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = PlainLetters.endOfRun(text, start);
            if (end < text.length() && text.charAt(end) != ' ' && text.charAt(end) != '"') {
                return null;
            }
            if (end > start) {
                words.add(plain(text.substring(start, end)));
            }
        }
        return words;
    }

    /** Takes a run of {@link PlainLetters}. */
    @Internal
    public static Word plain(String letters) {
        return new Word(letters, letters, false);
    }

    /** The words of any text, the long way. */
    static List<Word> analyse(String text) {
        MappedText folded = Folding.fold(text);
        List<Word> words = new ArrayList<>();
        for (WordScanner scanner = new WordScanner(folded); scanner.next(); ) {
            words.add(of(folded, scanner.start(), scanner.endWithSymbol(), scanner.isGlued()));
        }
        return words;
    }

    /** The word in that range of bytes. */
    public static Word of(MappedText folded, int start, int end, boolean glued) {
        String text = folded.text(start, end);
        return new Word(text, Objects.requireNonNullElse(Spelling.of(folded, start, end), text), glued);
    }

    /** The word itself, as an index holds it. */
    public Term term() {
        return new Term(isUnspaced() ? Term.CHARACTER + text : text, glued, false);
    }

    /** Whether it is one character of a script written without spaces. */
    public boolean isUnspaced() {
        return kind().isUnspaced();
    }

    /** Whether it is letters and marks alone, in a script with spaces: something that can be misspelt. */
    public boolean isAlphabetic() {
        return hasStem() && text.codePoints().noneMatch(Character::isDigit);
    }

    /** Whether it was written with marks that folding takes away. */
    @Internal
    public boolean hasAccents() {
        return !spelling.equals(text);
    }

    /** In code points. */
    @Internal
    public int length() {
        return text.codePointCount(0, text.length());
    }

    /** Whether it is a word of a script with spaces, and has no {@code ++} or {@code #}. */
    @Internal
    public boolean hasStem() {
        return !isUnspaced() && !text.endsWith("+") && !text.endsWith("#");
    }

    CodePointKind kind() {
        return CodePointKind.of(text.codePointAt(0));
    }
}
