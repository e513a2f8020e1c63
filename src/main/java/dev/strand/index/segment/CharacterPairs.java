package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.PairIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Where each two characters of an unspaced script stand side by side in a segment. Every word of such a script is
 * searched as a phrase, and its characters are far commoner than it is. The pairs would add a fifth to the heap, so
 * they lie in the file, with the suffixes.
 */
final class CharacterPairs {

    /** Two characters at an offset in a phrase. */
    record Pair(int offset, PairIndex.Run run) {}

    private static final byte[] CHARACTERS = {Term.CHARACTER};
    private static final Comparator<Pair> RAREST_FIRST = Comparator.comparingInt(pair -> pair.run.size());

    private final ByteStringSet terms;
    private final PairIndex index;

    /** The characters are neighbours among the terms, and the index numbers them from this one. */
    private final int firstTerm;

    CharacterPairs(InvertedIndex words, PairIndex index) {
        this.terms = words.terms();
        this.index = index;
        this.firstTerm = words.prefixes().first(CHARACTERS);
    }

    static CharacterPairs of(InvertedIndex words) {
        int first = words.prefixes().first(CHARACTERS);
        int[] starts = new int[words.prefixes().end(CHARACTERS, first) - first + 1];
        Arrays.setAll(starts, character -> words.positionStarts().get(first + character));
        return new CharacterPairs(words, new PairIndex(words.positions(), starts));
    }

    PairIndex index() {
        return index;
    }

    /** Those of a phrase, rarest first. A character that the segment lacks is in none. */
    List<Pair> in(List<Term> phrase) {
        List<Pair> pairs = new ArrayList<>();
        for (int at = 0, previous = ByteStringSet.ABSENT; at < phrase.size(); at++) {
            int term = phrase.get(at).isCharacter() ? terms.find(phrase.get(at).bytes()) : ByteStringSet.ABSENT;
            if (previous != ByteStringSet.ABSENT && term != ByteStringSet.ABSENT) {
                pairs.add(new Pair(at - 1, index.find(previous - firstTerm, term - firstTerm)));
            }
            previous = term;
        }
        pairs.sort(RAREST_FIRST);
        return pairs;
    }

    /** Those of its first character, ascending. */
    int[] places(Pair pair) {
        return index.places(pair.run);
    }
}
