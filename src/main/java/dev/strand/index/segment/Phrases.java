package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.SuffixesLost;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds where terms stand one after the other in a segment. */
record Phrases(
        InvertedIndex index,
        InnerWords innerWords,
        @Nullable SealedPairs sealedPairs) {

    /**
     * A phrase's terms in this segment, as far as the first that it lacks.
     *
     * @param numbers {@link ByteStringSet#ABSENT} for one that stands for several
     * @param rarest the fewest places that any has
     */
    private record Located(int[] numbers, List<Places> places, int rarest) {}

    /** A term at an offset in a phrase. */
    private record Piece(int offset, Places places) {}

    /** Those of one term are searched, rarest first. Those of several must be read whole, so they come last. */
    private static final Comparator<Piece> CHEAPEST_FIRST = (a, b) -> a.places.ascending() == b.places.ascending()
            ? Integer.compare(a.places.size(), b.places.size())
            : a.places.ascending() ? -1 : 1;

    /** Places of several terms can lead too, once they are sorted. That takes as long as reading this many. */
    private static final int SORT_COST = 4;

    /** So few matches are followed up in about the time that it takes to read the clock. */
    private static final int QUICK = 16;

    // The places of a prefix are kept in order from this many on, and from this share of all positions.
    private static final int MIN_KEPT = 1_024;
    private static final int KEPT_SHARE = 1_024;

    /** The matches, each as the position of one of its terms. */
    Positions find(List<Term> phrase, Deadline deadline) {
        Located located = locate(phrase);
        try {
            if (sealedPairs != null && located.rarest >= SealedPairs.MIN_OCCURRENCES) {
                PairedPhrase paired = new PairedPhrase(sealedPairs, located.places, sealedPairs.in(located.numbers));
                if (paired.paysOff()) {
                    return unparted(phrase, paired.find(deadline), paired.anchor());
                }
            }
        } catch (SuffixesLost lost) {
            // The places of the terms say the same.
        }
        return located.rarest == 0 ? Positions.none() : join(phrase, pieces(phrase, located), Places::all, deadline);
    }

    /** The same, at least in the documents of an excerpt. For so few, looking for pairs would not pay. */
    Positions findAmong(List<Term> phrase, Excerpt excerpt, Deadline deadline) {
        List<Piece> pieces = new ArrayList<>(phrase.size());
        for (int at = 0; at < phrase.size(); at++) {
            pieces.add(new Piece(at, places(phrase.get(at))));
        }
        return pieces.isEmpty() ? Positions.none() : join(phrase, pieces, excerpt, deadline);
    }

    /** Takes what picks among the places of the leading piece. */
    private Positions join(
            List<Term> phrase, List<Piece> pieces, Function<Places, Positions> start, Deadline deadline) {
        putCheapestFirst(pieces);
        Piece anchor = pieces.get(0);
        Positions matches = start.apply(anchor.places);
        for (Piece piece : pieces.subList(1, pieces.size())) {
            if (matches.size() > QUICK || !piece.places.ascending()) {
                deadline.check();
            }
            piece.places.retainIn(matches, piece.offset - anchor.offset);
        }
        return unparted(phrase, matches, anchor.offset);
    }

    /** Drops the matches in which a pause parts a glued term from the one before. */
    private Positions unparted(List<Term> phrase, Positions matches, int anchor) {
        for (int word = 1; word < phrase.size(); word++) {
            if (phrase.get(word).glued()) {
                matches.retainWhere(index.pauses(), word - anchor, false);
            }
        }
        return matches;
    }

    boolean has(Term term) {
        return (term.isSingle() ? places(term) : placesOfSeveral(termRanges(term))).size() > 0;
    }

    Places places(Term term) {
        if (term.isSingle()) {
            return index.placesOf(index.find(term.bytes()));
        }
        int[] ranges = termRanges(term);
        Places places = placesOfSeveral(ranges);
        boolean isBroad = ranges.length == 2
                && !places.ascending()
                && places.size() >= Math.max(MIN_KEPT, index.positions().size() / KEPT_SHARE);
        return isBroad ? index.placesOfPrefixes().of(ranges[0], ranges[1], places::merged) : places;
    }

    /** The stored terms that it stands for, as pairs of a first and an end. */
    int[] termRanges(Term term) {
        IntArrayList ranges = new IntArrayList(2);
        if (term.innerText() != null) {
            innerWords.of(term).forEach(word -> ranges.addAll(IntList.of(word, word + 1)));
            return ranges.toIntArray();
        }
        for (Term alternative : term.alternatives()) {
            byte[] key = alternative.bytes();
            int only = term.prefix() ? index.wordAlways(key) : index.find(key);
            for (int holder : index.placeHoldersOf(only)) {
                ranges.add(holder);
                ranges.add(holder + 1);
            }
            if (term.prefix() && only == ByteStringSet.ABSENT) {
                int first = index.prefixes().first(key);
                int end = index.prefixes().end(key, first);
                ranges.addAll(first < end ? IntList.of(first, end) : IntList.of());
            }
        }
        return ranges.toIntArray();
    }

    private Places placesOfSeveral(int[] termRanges) {
        int[] bounds = new int[termRanges.length];
        Arrays.setAll(bounds, i -> index.positionStarts().get(termRanges[i]));
        return new Places(index.positions(), bounds, bounds.length == 2 && termRanges[1] == termRanges[0] + 1);
    }

    /** Where two terms stand side by side, by the first, if the segment knows that without comparing their places. */
    @Nullable
    Places known(Term first, Places ofFirst, Term second, Places ofSecond) {
        if (Math.min(ofFirst.size(), ofSecond.size()) < JoinedPairs.MIN_OCCURRENCES) {
            return null;
        }
        int pair = pair(first, second);
        return pair != ByteStringSet.ABSENT || spellWord(first, second) ? index.placesOf(pair) : null;
    }

    /** Whether they are among the {@link JoinedPairs}, given that they are common. */
    private boolean spellWord(Term first, Term second) {
        byte[] word = (first.text() + second.text()).getBytes(StandardCharsets.UTF_8);
        return isPlain(first)
                && isPlain(second)
                && word.length <= JoinedPairs.MAX_LENGTH
                && index.placesOf(index.find(word)).size() >= JoinedPairs.MIN_JOINED;
    }

    /** A word that has positions of its own, as {@code c++} and the words of a Chinese dictionary have not. */
    private static boolean isPlain(Term term) {
        return term.isSingle() && term.text().charAt(0) > ' ' && new Word(term.text(), term.text(), false).hasStem();
    }

    private Located locate(List<Term> phrase) {
        int[] numbers = new int[phrase.size()];
        List<Places> places = new ArrayList<>(phrase.size());
        int rarest = phrase.isEmpty() ? 0 : Integer.MAX_VALUE;
        for (int at = 0; at < numbers.length && rarest > 0; at++) {
            Term term = phrase.get(at);
            numbers[at] = term.isSingle() ? index.find(term.bytes()) : ByteStringSet.ABSENT;
            places.add(term.isSingle() ? index.placesOf(numbers[at]) : places(term));
            rarest = Math.min(rarest, places.get(at).size());
        }
        return new Located(numbers, places, rarest);
    }

    /** Covers the phrase with its terms, or with a pair in the heap for two of them unless some term is rare. */
    private List<Piece> pieces(List<Term> phrase, Located located) {
        List<Places> places = located.places;
        List<Piece> pieces = new ArrayList<>();
        for (int at = 0, covered = 0; at < phrase.size(); at++) {
            Places pair = at + 1 == phrase.size() || located.rarest < SealedPairs.MIN_OCCURRENCES
                    ? null
                    : known(phrase.get(at), places.get(at), phrase.get(at + 1), places.get(at + 1));
            if (pair != null) {
                pieces.add(new Piece(at, pair));
                covered = at + 2;
            } else if (at >= covered) {
                pieces.add(new Piece(at, places.get(at)));
            }
        }
        return pieces;
    }

    private static void putCheapestFirst(List<Piece> pieces) {
        pieces.sort(CHEAPEST_FIRST);
        int rarest = 0;
        for (int i = 1; i < pieces.size(); i++) {
            rarest = pieces.get(i).places.size() < pieces.get(rarest).places.size() ? i : rarest;
        }
        if ((long) pieces.get(rarest).places.size() * SORT_COST
                < pieces.get(0).places.size()) {
            pieces.add(0, pieces.remove(rarest));
        }
    }

    /** The term that stands for the whole of a phrase, or {@link ByteStringSet#ABSENT}. */
    int pairOf(List<Term> phrase) {
        return phrase.size() == 2 && !phrase.get(1).glued() ? pair(phrase.get(0), phrase.get(1)) : ByteStringSet.ABSENT;
    }

    /** The term that the two make if they are {@link FrequentPairs} or {@link JoinedPairs} here. */
    int pair(Term first, Term second) {
        return first.isSingle() && second.isSingle()
                ? index.find(Term.pair(first.text(), second.text()).bytes())
                : ByteStringSet.ABSENT;
    }
}
