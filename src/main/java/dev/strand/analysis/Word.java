package dev.strand.analysis;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A word of a query.
 *
 * @param text folded, with a closing {@code ++} or {@code #}
 * @param glued whether it must touch the word before it, as the characters of a Chinese word do
 */
public record Word(String text, boolean glued) {

    /** The words of a text, in order. */
    public static List<Word> split(String text) {
        MappedText folded = Folding.fold(text);
        List<Word> words = new ArrayList<>();
        for (WordScanner scanner = new WordScanner(folded); scanner.next(); ) {
            int length = scanner.endWithSymbol() - scanner.start();
            words.add(new Word(
                    new String(folded.bytes(), scanner.start(), length, StandardCharsets.UTF_8), scanner.isGlued()));
        }
        return words;
    }

    /** The form in which an index holds it. */
    public byte[] term() {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    CodePointKind kind() {
        return CodePointKind.of(text.codePointAt(0));
    }
}
