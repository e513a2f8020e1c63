package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.PairIndex;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Where any two common terms stand side by side in a sealed segment. The heap has room only for some
 * {@link FrequentPairs}, so these lie in the file, with the suffixes. They matter most in a script without spaces,
 * where every word is a phrase of characters that are far commoner than it is.
 *
 * @param paired the terms whose pairs it has. No two share a position.
 */
record SealedPairs(BitSet paired, PairIndex index) {

    /** Two terms at an offset in a phrase. */
    record Pair(int offset, PairIndex.Run run) {}

    /** The places of a rarer term are followed up as soon as a pair is found. */
    static final int MIN_OCCURRENCES = 32;

    private static final Comparator<Pair> RAREST_FIRST = Comparator.comparingInt(pair -> pair.run.size());

    /** Takes how many positions the segment has, gaps included. */
    static SealedPairs of(InvertedIndex words, int positions) {
        ByteStrings keys = words.terms().strings();
        BitSet paired = new BitSet();
        BitSet taken = new BitSet();
        // Stems sort before words, so they come to stand for their forms.
        for (int term = 0; term < keys.size(); term++) {
            int[] holders = words.placeHoldersOf(term);
            if (words.placesOf(term).size() >= MIN_OCCURRENCES
                    && words.forms().holderOf(term) == term
                    && Arrays.stream(holders).allMatch(holder -> isInText(keys, holder) && !taken.get(holder))) {
                paired.set(term);
                Arrays.stream(holders).forEach(taken::set);
            }
        }
        PairIndex.Symbols places =
                term -> paired.get(term) ? words.placesOf(term).all().toArray() : IntArrays.EMPTY_ARRAY;
        return new SealedPairs((BitSet) paired.clone(), new PairIndex(paired.length(), positions, places));
    }

    /** Takes the numbers of a phrase's terms, some of which may be {@link ByteStringSet#ABSENT}. Rarest first. */
    List<Pair> in(int[] terms) {
        List<Pair> pairs = new ArrayList<>(terms.length);
        for (int at = 0; at + 1 < terms.length; at++) {
            if (has(terms[at]) && has(terms[at + 1])) {
                pairs.add(new Pair(at, index.find(terms[at], terms[at + 1])));
            }
        }
        pairs.sort(RAREST_FIRST);
        return pairs;
    }

    /** Those of its first term, ascending. */
    int[] places(Pair pair) {
        return index.places(pair.run);
    }

    long tableBytes() {
        return paired.size() / Byte.SIZE + index.tableBytes();
    }

    private boolean has(int term) {
        return term != ByteStringSet.ABSENT && paired.get(term);
    }

    /** Whether it has positions to itself, as a heading and the {@code c++} at a {@code c} have not. */
    private static boolean isInText(ByteStrings keys, int term) {
        byte first = keys.byteAt(term, 0);
        byte last = keys.byteAt(term, keys.length(term) - 1);
        return first == Term.CHARACTER || (Term.isWord(first) && last != '+' && last != '#');
    }
}
