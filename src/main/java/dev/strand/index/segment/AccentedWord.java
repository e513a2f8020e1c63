package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.Spellings;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/**
 * The halves of a {@link Term#accented} term. Most words with accents always have the same ones, as {@code très} has.
 * Then the term would stand exactly where the word does, so a segment does not store it.
 *
 * @param spelling empty for any
 */
record AccentedWord(byte[] folded, String spelling) {

    static AccentedWord of(byte[] term) {
        int space = 1;
        while (term[space] != ' ') {
            space++;
        }
        return new AccentedWord(
                Arrays.copyOfRange(term, 1, space),
                new String(term, space + 1, term.length - space - 1, StandardCharsets.UTF_8));
    }

    /** Takes the spellings of the folded word, and how often it occurs. */
    boolean isAlways(Spellings spellings, long occurrences) {
        Map<String, Long> counts = spellings.counts();
        return counts.containsValue(occurrences) && (spelling.isEmpty() || counts.containsKey(spelling));
    }
}
