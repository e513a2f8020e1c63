package dev.strand.index.segment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.analysis.Term;
import dev.strand.strings.Spellings;
import java.util.Map;

/**
 * The halves of a {@link Term#accented} term. Most words with accents always have the same ones, as {@code très} has.
 * Then the term would stand exactly where the word does, so a segment does not store it.
 *
 * @param spelling empty for any
 */
record AccentedWord(byte[] folded, String spelling) {

    static AccentedWord of(byte[] term) {
        String[] halves = new String(term, 1, term.length - 1, UTF_8).split(" ", 2);
        return new AccentedWord(halves[0].getBytes(UTF_8), halves.length == 2 ? halves[1] : "");
    }

    /** Takes the spellings of the folded word, and how often it occurs. */
    boolean isAlways(Spellings spellings, long occurrences) {
        Map<String, Long> counts = spellings.counts();
        return counts.containsValue(occurrences) && (spelling.isEmpty() || counts.containsKey(spelling));
    }
}
