package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.Spellings;
import java.util.Arrays;

/**
 * The halves of a {@link Term#accented} term. Most words with accents always have the same ones, as {@code très} has.
 * Then the term would stand exactly where the word does, so a segment does not store it.
 *
 * @param spelling empty for any
 */
record AccentedWord(byte[] folded, byte[] spelling) {

    static AccentedWord of(byte[] term) {
        int space = 1;
        while (space < term.length && term[space] != ' ') {
            space++;
        }
        return new AccentedWord(
                Arrays.copyOfRange(term, 1, space),
                Arrays.copyOfRange(term, Math.min(space + 1, term.length), term.length));
    }

    /** Takes the spellings of the folded word, and how often it occurs. */
    boolean isAlways(Spellings spellings, long occurrences) {
        byte[] only = spellings.ofAll(occurrences);
        return only != null && (spelling.length == 0 || Arrays.equals(only, spelling));
    }
}
