package dev.strand.index.vector;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a text into pieces that a small model reads whole. It guesses at tokens, and does not ask the model, so that a
 * document has the same passages under any.
 */
@Internal
public final class Passages {

    /** In quarters of a token, which is what a letter of an English word comes to. */
    private static final int MAX_COST = 4 * 256;

    private Passages() {}

    /** Of about equal length, and cut at spaces where there are any. None for a blank text. */
    public static List<String> of(String text) {
        long total = text.chars().mapToLong(Passages::costOf).sum();
        long each = total / (total / MAX_COST + 1) + 1;
        List<String> passages = new ArrayList<>();
        int start = 0;
        long cost = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (cost >= each
                    && (Character.isWhitespace(next) || (cost >= each + each / 4 && !Character.isLowSurrogate(next)))) {
                passages.add(text.substring(start, at).strip());
                start = at;
                cost = 0;
            }
            cost += costOf(next);
        }
        passages.add(text.substring(start).strip());
        passages.removeIf(String::isEmpty);
        return passages;
    }

    private static int costOf(int character) {
        if (Character.isWhitespace(character)) {
            return 0;
        }
        return character >= 0x2000 || !Character.isLetterOrDigit(character)
                ? 4
                : character <= 'z' && character > '9' ? 1 : 2;
    }
}
