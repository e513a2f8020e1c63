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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds where terms stand one after the other in a segment. Only a sealed one has pairs of characters. */
record Phrases(
        InvertedIndex index,
        InnerWords innerWords,
        @Nullable CharacterPairs pairs) {

    /** A term at an offset in a phrase. */
    private record Piece(int offset, Places places) {}

    /** Those of one term are searched, rarest first. Those of several must be read whole, so they come last. */
    private static final Comparator<Piece> CHEAPEST_FIRST = (a, b) -> a.places.ascending() == b.places.ascending()
            ? Integer.compare(a.places.size(), b.places.size())
            : a.places.ascending() ? -1 : 1;

    /** Places of several terms can lead too, once they are sorted. That takes as long as reading this many. */
    private static final int SORT_COST = 4;

    // The places of a prefix are kept in order from this many on, and from this share of all positions.
    private static final int MIN_KEPT = 1_024;
    private static final int KEPT_SHARE = 1_024;

    /** The matches, each as the position of one of its terms. */
    Positions find(List<Term> phrase, Deadline deadline) {
        try {
            PairedPhrase paired = pairs == null ? null : new PairedPhrase(this, pairs, phrase, pairs.in(phrase));
            if (paired != null && paired.paysOff()) {
                return unparted(phrase, paired.find(deadline), paired.anchor());
            }
        } catch (SuffixesLost lost) {
            // The places of the characters say the same.
        }
        return find(phrase, Places::all, deadline);
    }

    /** The same from those places of its leading term that a function picks. */
    Positions find(List<Term> phrase, Function<Places, Positions> start, Deadline deadline) {
        List<Piece> pieces = pieces(phrase);
        if (pieces.isEmpty()) {
            return new Positions(new int[0]);
        }
        Piece anchor = pieces.get(0);
        Positions matches = start.apply(anchor.places);
        for (Piece piece : pieces.subList(1, pieces.size())) {
            deadline.check();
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
            return places(index.find(term.bytes()));
        }
        int[] ranges = termRanges(term);
        Places places = placesOfSeveral(ranges);
        boolean isBroad = ranges.length == 2
                && !places.ascending()
                && places.size() >= Math.max(MIN_KEPT, index.positions().size() / KEPT_SHARE);
        return isBroad ? index.placesOfPrefixes().of(ranges[0], ranges[1], places::merged) : places;
    }

    /** The stored terms that it stands for, as pairs of a first and an end. */
    private int[] termRanges(Term term) {
        IntArrayList ranges = new IntArrayList(2);
        if (term.innerText() != null) {
            innerWords.of(term).forEach(word -> ranges.addAll(IntList.of(word, word + 1)));
            return ranges.toIntArray();
        }
        for (Term alternative : term.alternatives()) {
            byte[] key = alternative.bytes();
            if (term.prefix()) {
                int first = index.prefixes().first(key);
                int end = index.prefixes().end(key, first);
                ranges.addAll(first < end ? IntList.of(first, end) : IntList.of());
            } else {
                for (int holder : index.placeHoldersOf(index.find(key))) {
                    ranges.addAll(IntList.of(holder, holder + 1));
                }
            }
        }
        return ranges.toIntArray();
    }

    private Places placesOfSeveral(int[] termRanges) {
        int[] bounds = new int[termRanges.length];
        Arrays.setAll(bounds, i -> index.positionStarts().get(termRanges[i]));
        return new Places(index.positions(), bounds, bounds.length == 2 && termRanges[1] == termRanges[0] + 1);
    }

    private Places places(int term) {
        int[] holders = index.placeHoldersOf(term);
        int[] bounds = new int[2 * holders.length];
        for (int i = 0; i < holders.length; i++) {
            bounds[2 * i] = index.positionStarts().get(holders[i]);
            bounds[2 * i + 1] = index.positionStarts().get(holders[i] + 1);
        }
        return new Places(index.positions(), bounds, true);
    }

    /** Where two terms stand side by side, by the first, if the segment knows that without comparing their places. */
    @Nullable
    Places known(Term first, Places ofFirst, Term second, Places ofSecond) {
        if (Math.min(ofFirst.size(), ofSecond.size()) < JoinedPairs.MIN_OCCURRENCES) {
            return null;
        }
        int pair = pair(first, second);
        return pair != ByteStringSet.ABSENT || spellWord(first, second) ? places(pair) : null;
    }

    /** Whether they are among the {@link JoinedPairs}, given that they are common. */
    private boolean spellWord(Term first, Term second) {
        byte[] word = (first.text() + second.text()).getBytes(StandardCharsets.UTF_8);
        return isPlain(first)
                && isPlain(second)
                && word.length <= JoinedPairs.MAX_LENGTH
                && places(index.find(word)).size() >= JoinedPairs.MIN_JOINED;
    }

    /** A word that has positions of its own, as {@code c++} and the words of a Chinese dictionary have not. */
    private static boolean isPlain(Term term) {
        return term.isSingle() && term.text().charAt(0) > ' ' && new Word(term.text(), term.text(), false).hasStem();
    }

    /** Covers the phrase with its terms, or with a pair for two of them. Empty if the segment lacks either. */
    private List<Piece> pieces(List<Term> phrase) {
        List<Places> places = new ArrayList<>(phrase.size());
        for (Term term : phrase) {
            places.add(places(term));
            if (places.get(places.size() - 1).size() == 0) {
                return List.of();
            }
        }
        List<Piece> pieces = new ArrayList<>();
        for (int at = 0, covered = 0; at < phrase.size(); at++) {
            Places pair = at + 1 == phrase.size()
                    ? null
                    : known(phrase.get(at), places.get(at), phrase.get(at + 1), places.get(at + 1));
            if (pair != null) {
                pieces.add(new Piece(at, pair));
                covered = at + 2;
            } else if (at >= covered) {
                pieces.add(new Piece(at, places.get(at)));
            }
        }
        pieces.sort(CHEAPEST_FIRST);
        Piece rarest = Collections.min(pieces, Comparator.comparingInt(piece -> piece.places.size()));
        if ((long) rarest.places.size() * SORT_COST < pieces.get(0).places.size()) {
            pieces.remove(rarest);
            pieces.add(0, rarest);
        }
        return pieces;
    }

    /** The term that the two make if they are {@link FrequentPairs} or {@link JoinedPairs} here. */
    int pair(Term first, Term second) {
        return first.isSingle() && second.isSingle()
                ? index.find(Term.pair(first.text(), second.text()).bytes())
                : ByteStringSet.ABSENT;
    }
}
